using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Blocks;
using AssetPipeline.Shaders;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>Turns the GLSL files of one program into an <c>.ashader</c> file.</summary>
internal static class ShaderCompiler
{
    /// <param name="name">The program's name, for messages.</param>
    /// <param name="stages">Each stage (<c>vert</c>, <c>frag</c> and so on) and its file.</param>
    /// <param name="defines">Such as <c>FOG;LIGHTS=4</c>.</param>
    /// <param name="projectFolder">What the paths in the file are relative to.</param>
    /// <exception cref="AssetException">The GLSL has a fault. It names the first.</exception>
    public static CompiledShader Compile(
        string name, IReadOnlyList<(string Stage, string File)> stages, string defines, string projectFolder)
    {
        if (stages.Count == 0)
        {
            throw new AssetException(ShaderCodes.Stages, $"The program '{name}' has no stages.");
        }

        projectFolder = Path.GetFullPath(projectFolder);
        var program = GlslProgram.Read(
            stages.Select(stage => new StageFile(stage.Stage, Path.GetFullPath(stage.File, projectFolder))), defines, ReadText);
        if (program.Faults is [Fault fault, ..])
        {
            throw Error(fault);
        }

        if (program.Stages.FindIndex(stage => stage.Code.Count == 0) is >= 0 and int empty)
        {
            throw new AssetException(ShaderCodes.Stages, "The stage has no code.")
            {
                File = Path.GetFullPath(stages[empty].File, projectFolder),
            };
        }

        var uniforms = new FlatUniforms(program.Uniforms);
        string prefix = FreePrefix(program);
        string[] files = [.. program.Stages.SelectMany(stage => stage.Source.Tokens).Select(token => token.Place.File).Distinct()];
        SamplerFlow[] flows = [.. program.Stages.Select(stage => new SamplerFlow(stage, uniforms))];
        Fallback[] fallbacks = [.. flows.SelectMany(flow => flow.Fallbacks).Where(fallback => fallback.Slots.Length > 0)];
        int[] expanded = [.. fallbacks.SelectMany(fallback => fallback.Slots).Distinct().Order()];
        var source = new ShaderSource(
            prefix,
            [.. files.Select(file => ProjectPath.Of(file, projectFolder))],
            [.. uniforms.All],
            expanded,
            [.. program.Attributes.Where(input => input.Location >= 0).Select(input => new DeclaredAttribute(input.Name, input.Location))],
            [.. program.Blocks.Select(block => new DeclaredBlock(block.Name, block.Kind == BlockKind.Storage, [.. block.GLNames]))],
            [.. program.Stages.Zip(flows, (stage, flow) => new StageRewriter(stage, prefix).Rewrite(flow, expanded, files))]);
        return new(ShaderFile.Write(source), [.. fallbacks.Select(fallback => Note(fallback, uniforms)).Distinct()]);
    }

    internal static AssetException Error(Fault fault) =>
        new(fault.Code, fault.Message) { File = Native(fault.Place.File), Line = fault.Place.Line, Column = fault.Place.Column };

    internal static string? ReadText(string file)
    {
        try
        {
            return SourceEncoding.Decode(File.ReadAllBytes(file));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // A directive is one token, so a name in it shows after a space.
    private static string FreePrefix(GlslProgram program)
    {
        HashSet<string> used = [.. program.Stages.SelectMany(stage => stage.Source.Tokens).Select(token => token.Text)];
        return Enumerable.Range(0, int.MaxValue)
            .Select(i => i == 0 ? "ap_" : $"ap{i}_")
            .First(prefix => !used.Any(text =>
                text.StartsWith(prefix, StringComparison.Ordinal) || text.Contains(' ' + prefix, StringComparison.Ordinal)));
    }

    private static string Native(string file) => file.Replace('/', Path.DirectorySeparatorChar);

    private static string Note(Fallback fallback, FlatUniforms uniforms)
    {
        const int Listed = 4;
        string names = string.Join(", ", fallback.Slots.Take(Listed).Select(slot => $"'{uniforms.SlotNames[slot]}'"))
            + (fallback.Slots.Length > Listed ? $" or {fallback.Slots.Length - Listed} more" : "");
        return $"{Native(fallback.Place.File)}({fallback.Place.Line},{fallback.Place.Column}): info {ShaderCodes.Expanded}: "
            + $"A texture on {names} that needs a decoder will be expanded, because {fallback.Reason}.";
    }
}
