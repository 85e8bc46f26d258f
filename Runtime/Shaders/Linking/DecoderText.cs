using AssetPipeline.Codecs;

namespace AssetPipeline.Shaders.Linking;

/// <summary>
/// What a variant gains after its header: each decoder with stand-ins for the built-in functions, then a macro for each read.
/// Reads are macros because a branch that is left to the hardware needs its offset to remain a constant expression.
/// </summary>
internal static class DecoderText
{
    /// <summary>What <c>$</c> becomes in a slot's decoder.</summary>
    public static string Prefix(ShaderSource source, int slot) => $"{source.Prefix}{slot}_";

    public static IEnumerable<(string Text, SourcePlace Place)> Lines(ShaderSource source, StageSource stage, GlslDecoder?[] decoders)
    {
        foreach (int slot in stage.Reads.SelectMany(read => read.Slots).Distinct().Where(slot => decoders[slot] is not null))
        {
            bool gathers = stage.Reads.Any(read => read.Slots.Contains(slot) && ReadFunctions.Find(read.Function)!.Kind == ReadKind.Gather);
            string[] lines = Decoder(decoders[slot]!, stage.Stage, gathers)
                .Replace("$", Prefix(source, slot), StringComparison.Ordinal)
                .Split('\n');
            string sampler = source.SlotNames.ElementAt(slot);
            for (int i = 0; i < lines.Length; i++)
            {
                // Comments go, since they may hold what is not ASCII.
                string code = lines[i].Split("//")[0].TrimEnd();
                if (code.Length > 0)
                {
                    yield return (code, new($"<decoder of {sampler}>", i + 1, 1));
                }
            }
        }

        for (int i = 0; i < stage.Reads.Length; i++)
        {
            if (stage.Reads[i].Slots.Any(slot => decoders[slot] is not null))
            {
                yield return (Macro(source, i, stage.Reads[i], decoders), new($"<rewritten {stage.Reads[i].Function}>", 0, 0));
            }
        }
    }

    private static string Decoder(GlslDecoder decoder, ShaderStage stage, bool gathers)
    {
        // Outside the fragment stage there are no derivatives, and GL reads the base level.
        string derivatives = stage == ShaderStage.Fragment
            ? "vec2 $dFdx(vec2 uv) { return dFdx(uv); }\nvec2 $dFdy(vec2 uv) { return dFdy(uv); }\n"
            : "vec2 $dFdx(vec2 uv) { return vec2(0.0); }\nvec2 $dFdy(vec2 uv) { return vec2(0.0); }\n";
        string reads = decoder.Kind == DecoderKind.Sample ? derivatives + GlslDecoder.Read("sampled_reads.glsl")
            : gathers ? GlslDecoder.Read("converted_reads.glsl")
            : "";
        return $"{decoder.Source}\n{reads}{(gathers ? GlslDecoder.Read("gather_reads.glsl") : "")}";
    }

    // The slot is a constant once the driver has inlined the game's functions, or else dynamically uniform, so derivatives hold.
    private static string Macro(ShaderSource source, int index, SamplerRead read, GlslDecoder?[] decoders)
    {
        ReadFunction function = ReadFunctions.Find(read.Function)!;
        string arguments = string.Join(", ", Enumerable.Range(0, read.Arguments).Select(i => $"a{i}"));
        string hardware = $"{read.Function}({arguments})";
        string last = Call(read.Slots.FirstOrDefault(slot => decoders[slot] is null, read.Slots[^1]));
        string tests = string.Concat(read.Slots.Where(slot => Call(slot) != last).Select(slot => $"(slot) == {slot} ? {Call(slot)} : "));
        string parameters = read.Slots.Length > 1 ? $"slot, {arguments}" : arguments;
        return $"#define {SamplerRead.MacroName(source.Prefix, index)}({parameters}) ({tests}{last})";

        string Call(int slot) => (decoders[slot]?.Kind, function.Kind) switch
        {
            (null, _) or (DecoderKind.Convert, ReadKind.Query) => hardware,
            (DecoderKind.Convert, ReadKind.Color) => $"{Prefix(source, slot)}convert({hardware})",
            _ => $"{Prefix(source, slot)}{function.Name}({arguments})",
        };
    }
}
