using System.Globalization;
using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Parsing;
using AssetPipeline.Shaders;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>Turns one stage into its stored form: its tokens, and the edits that send its reads through decoders.</summary>
internal sealed class StageRewriter(StageDeclarations stage, string prefix)
{
    /// <summary>From this version on, GLSL means the same when it is compiled as the decoders' version.</summary>
    public const int OldestVersion = 140;

    private const int DecoderVersion = 330;

    private readonly TokenReader code = stage.Code;
    private readonly int[] positions = [.. CodePositions(stage)];
    private readonly List<SamplerRead> reads = [];
    private readonly List<TokenEdit> edits = [];

    /// <summary>Where each token of the code stands among the tokens with directives.</summary>
    public static IEnumerable<int> CodePositions(StageDeclarations stage) =>
        stage.Source.Tokens.Index().Where(token => token.Item.Kind != TokenKind.Directive).Select(token => token.Index);

    /// <param name="flow">The stage's samplers.</param>
    /// <param name="expanded">The slots that fall back, in any stage.</param>
    /// <param name="files">The program's files.</param>
    public StageSource Rewrite(SamplerFlow flow, int[] expanded, string[] files)
    {
        var toldApart = new SortedSet<int>();
        foreach ((Call call, SamplerExpression sampler) in flow.Reads.Where(read => read.Sampler.Slots.Except(expanded).Any()))
        {
            RewriteRead(call, sampler);
            toldApart.UnionWith(sampler.Root.NeedsSlotParameter ? sampler.Slots : []);
        }

        // Slot parameters come and go together, since one function hands its own on to the next.
        if (toldApart.Count > 0)
        {
            AddSlotParameters(flow, [.. toldApart]);
        }

        if (reads.Count > 0 && stage.Source.Version < DecoderVersion)
        {
            string profile = string.Join(' ', stage.Source.Tokens[0].Text.Split(' ').Skip(2));
            edits.Add(new(0, $"#version {DecoderVersion} {profile}".TrimEnd(), [.. reads.SelectMany(read => read.Slots).Distinct()]));
        }

        return new(StageOf(stage.Stage), StoredTokens(files), stage.Source.HeaderEnd, [.. reads], [.. edits]);
    }

    private static ShaderStage StageOf(string name) => name switch
    {
        "vert" => ShaderStage.Vertex,
        "tesc" => ShaderStage.TessControl,
        "tese" => ShaderStage.TessEvaluation,
        "geom" => ShaderStage.Geometry,
        "frag" => ShaderStage.Fragment,
        "comp" => ShaderStage.Compute,
        _ => throw new AssetException(ShaderCodes.Stages, $"'{name}' is not a shader stage."),
    };

    private SourceToken[] StoredTokens(string[] files)
    {
        // Only a directive, such as #pragma, can still hold text that is not ASCII.
        SourceToken[] tokens = [.. stage.Source.Tokens.Select(token => new SourceToken(
            string.Concat(token.Text.Select(c => c is >= ' ' and <= '~' ? c : '?')),
            Array.IndexOf(files, token.Place.File),
            token.Place.Line,
            token.Place.Column))];
        foreach ((int start, string text) in DefaultPacking.Insertions(stage))
        {
            ref SourceToken first = ref tokens[positions[start]];
            first = first with { Text = $"{text} {first.Text}" };
        }

        return tokens;
    }

    private void RewriteRead(Call call, SamplerExpression sampler)
    {
        var read = new SamplerRead(code[call.Name].Text, call.Arguments.Count, sampler.Slots);
        int index = reads.FindIndex(other =>
            (other.Function, other.Arguments) == (read.Function, read.Arguments) && other.Slots.SequenceEqual(read.Slots));
        if (index < 0)
        {
            index = reads.Count;
            reads.Add(read);
        }

        Replace(call.Name, SamplerRead.MacroName(prefix, index), read.Slots);
        if (read.Slots.Length > 1)
        {
            Replace(call.Name + 1, $"({SlotOf(sampler)},", read.Slots);
        }
    }

    private void AddSlotParameters(SamplerFlow flow, int[] slots)
    {
        foreach ((Parameter declaration, SamplerHolder holder) in flow.Parameters.Where(parameter => parameter.Holder.NeedsSlotParameter))
        {
            Replace(declaration.End, $", int {SlotParameter(holder)}{code[declaration.End].Text}", slots);
        }

        foreach ((SamplerExpression argument, _) in flow.Passes.Where(pass => pass.Parameter.NeedsSlotParameter))
        {
            Replace(argument.End, $", {SlotOf(argument)}{code[argument.End].Text}", slots);
        }
    }

    private string SlotParameter(SamplerHolder holder) => $"{prefix}slot{holder.Position}";

    /// <summary>GLSL that computes the expression's first slot.</summary>
    private string SlotOf(SamplerExpression sampler)
    {
        bool isPassed = sampler.Root.NeedsSlotParameter;
        int constant = sampler.Offset + (isPassed ? 0 : sampler.Root.FirstSlots.Min);
        List<string> terms = isPassed ? [SlotParameter(sampler.Root)] : [];
        terms.AddRange(sampler.Indices.Select(index =>
            $"int({string.Join(' ', code.Range(index.Start, index.End).Select(token => token.Text))}) * {index.Stride}"));
        return string.Join(" + ", constant > 0 || terms.Count == 0 ? [.. terms, constant.ToString(CultureInfo.InvariantCulture)] : terms);
    }

    private void Replace(int index, string text, int[] slots) => edits.Add(new(positions[index], text, slots));
}
