using AssetPipeline.Generators.Glsl.Blocks;
using AssetPipeline.Generators.Glsl.Parsing;
using AssetPipeline.Generators.Glsl.Preprocessing;

namespace AssetPipeline.Generators.Glsl;

/// <summary>A stage (<c>vert</c>, <c>frag</c>, <c>geom</c>, <c>tesc</c>, <c>tese</c> or <c>comp</c>) and its file.</summary>
internal sealed record StageFile(string Stage, string File);

/// <summary>
/// The front end's one entry: a program's stages, read and checked against each other. It reports faults, and never throws.
/// </summary>
internal sealed class GlslProgram
{
    private readonly Dictionary<string, int> uniformIndices = [];
    private long uniformElements;

    private GlslProgram()
    {
    }

    public List<StageDeclarations> Stages { get; } = [];

    /// <summary>The uniforms outside blocks, each once, in the order of their first declarations. All their arrays have sizes.</summary>
    public List<Variable> Uniforms { get; } = [];

    /// <summary>The uniform and storage blocks, each once, in the order of their first declarations.</summary>
    public List<ProgramBlock> Blocks { get; } = [];

    public List<VertexAttribute> Attributes { get; } = [];

    public List<Fault> Faults { get; } = [];

    /// <param name="stages">The program's files.</param>
    /// <param name="defines">Such as <c>FOG;LIGHTS=4</c>.</param>
    /// <param name="read">Gives a file's text, or null if it cannot be read.</param>
    public static GlslProgram Read(IEnumerable<StageFile> stages, string defines, Func<string, string?> read)
    {
        var program = new GlslProgram();
        foreach (StageFile file in stages)
        {
            program.Try(() => program.ReadStage(file, defines, read));
        }

        // Only now, since an array without a size is sized by its uses in all stages.
        program.Stages.ForEach(program.AddInterface);
        program.Attributes.AddRange(VertexAttribute.Locate(program.Stages.Where(stage => stage.Stage == "vert").SelectMany(stage =>
            stage.Variables)));
        return program;
    }

    private static string Where(Place place) => $"{SourcePath.FileName(place.File)}({place.Line})";

    private void ReadStage(StageFile file, string defines, Func<string, string?> read)
    {
        PreprocessedStage source = Preprocessor.Run(file.File, defines, read);
        var stage = new StageDeclarations(file.Stage, source, new TokenReader(source.Tokens, file.File));
        Stages.Add(stage);
        new DeclarationParser(stage).Parse();
        if (stage.Code.Fault is Fault fault)
        {
            Faults.Add(fault);
        }
    }

    private void AddInterface(StageDeclarations stage)
    {
        var check = new TypeCheck(stage);
        foreach (Variable uniform in stage.Variables.Where(variable =>
            variable.Qualifiers.Has("uniform") && !variable.Qualifiers.Has("subroutine")))
        {
            Try(() => AddUniform(uniform with { Type = SizeFromUse(uniform) }, check));
        }

        foreach (InterfaceBlock block in stage.Blocks.Where(block => block.Qualifiers.Has("uniform") || block.Qualifiers.Has("buffer")))
        {
            Try(() => AddBlock(ProgramBlock.Of(block, stage)));
        }
    }

    // GLSL sizes `float weights[];` by the largest constant index that it is used with.
    private GlslType SizeFromUse(Variable uniform)
    {
        if (uniform.Type is not ArrayType { Length: ArrayType.Unsized } array)
        {
            return uniform.Type;
        }

        IEnumerable<double> indices =
            from stage in Stages
            from i in Enumerable.Range(0, stage.Code.Count)
            where stage.Code[i].Text == uniform.Name && stage.Code[i + 1].Text == "["
            select stage.Evaluate(i + 2, stage.Code.Close(i + 1))?.Scalar ?? 0;
        return array with { Length = (int)Math.Min(indices.Append(0).Max(), Limits.UniformElements) + 1 };
    }

    private void AddUniform(Variable uniform, TypeCheck check)
    {
        int index = uniformIndices.TryGetValue(uniform.Name, out int found) ? found : -1;
        if (uniform.Type.Elements + (index < 0 ? uniformElements : 0) > Limits.UniformElements)
        {
            throw Limits.Exceeded($"The program's uniforms have more than {Limits.UniformElements:N0} elements.", uniform.Place);
        }

        if (!check.IsKnown(uniform.Type, uniform, opaque: true))
        {
            return;
        }

        if (index < 0)
        {
            uniformIndices[uniform.Name] = Uniforms.Count;
            uniformElements += uniform.Type.Elements;
            Uniforms.Add(uniform);
            return;
        }

        Variable first = Uniforms[index];
        if (first.Type != uniform.Type)
        {
            string there = first.Type.Spelling == uniform.Type.Spelling ? "has other members" : "is " + first.Type.Spelling;
            throw new GlslException(
                ShaderCodes.Disagreement,
                $"The uniform '{uniform.Name}' is {uniform.Type.Spelling} here, but {there} in {Where(first.Place)}.",
                uniform.Place);
        }

        Uniforms[index] = first with
        {
            HasInitializer = first.HasInitializer || uniform.HasInitializer,
            Qualifiers = first.Qualifiers with { Layout = [.. first.Qualifiers.Layout, .. uniform.Qualifiers.Layout] },
        };
    }

    private void AddBlock(ProgramBlock block)
    {
        int index = Blocks.FindIndex(other => other.Name == block.Name && other.Kind == block.Kind);
        if (index < 0)
        {
            Blocks.Add(Blocks.Count < Limits.BlockInstances
                ? block
                : throw Limits.Exceeded($"The program has more than {Limits.BlockInstances:N0} blocks.", block.Place));
            return;
        }

        ProgramBlock first = Blocks[index];
        bool known = first.Layout is not null && block.Layout is not null;
        string? difference = !known ? null
            : first.Layout != block.Layout ? "other members or another layout"
            : !first.Dimensions.Equals(block.Dimensions) ? "another array size"
            : first.Binding is not null && block.Binding is not null && first.Binding != block.Binding ? "another binding"
            : null;
        Blocks[index] = difference is null
            ? first with { Binding = first.Binding ?? block.Binding, Layout = known ? first.Layout : null }
            : throw new GlslException(
                ShaderCodes.Disagreement, $"The block '{block.Name}' has {difference} in {Where(first.Place)}.", block.Place);
    }

    private void Try(Action step)
    {
        try
        {
            step();
        }
        catch (GlslException e)
        {
            Faults.Add(e.Fault);
        }
    }
}
