using AssetPipeline.Generators.Glsl.Parsing;
using AssetPipeline.Generators.Glsl.Preprocessing;

namespace AssetPipeline.Generators.Glsl;

/// <summary>A stage (<c>vert</c>, <c>frag</c>, <c>geom</c>, <c>tesc</c>, <c>tese</c> or <c>comp</c>) and its file.</summary>
internal sealed record StageFile(string Stage, string File);

/// <summary>The front end's one entry: a program's stages, read and checked against each other. It reports faults, and never throws.</summary>
internal sealed class GlslProgram
{
    private long uniformElements;

    private GlslProgram()
    {
    }

    public List<StageDeclarations> Stages { get; } = [];

    /// <summary>The uniforms outside blocks, each once, in the order of their first declarations. All their arrays have sizes.</summary>
    public List<Variable> Uniforms { get; } = [];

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
            program.Try(() =>
            {
                PreprocessedStage source = Preprocessor.Run(file.File, defines, read);
                var stage = new StageDeclarations(file.Stage, source, new TokenReader(source.Tokens, file.File));
                program.Stages.Add(stage);
                new DeclarationParser(stage).Parse();
            });
        }

        foreach (StageDeclarations stage in program.Stages)
        {
            foreach (Variable uniform in stage.Variables.Where(variable => variable.Qualifiers.Has("uniform") && !variable.Qualifiers.Has("subroutine")))
            {
                program.Try(() => program.AddUniform(uniform with { Type = program.SizeFromUse(uniform) }));
            }
        }

        program.Attributes.AddRange(VertexAttribute.Locate(program.Stages.Where(stage => stage.Stage == "vert").SelectMany(stage => stage.Variables)));
        return program;
    }

    private static void CheckType(GlslType type, Variable uniform)
    {
        switch (type)
        {
            case ArrayType { Length: <= 0 }:
                throw new GlslException(ShaderCodes.ArraySize, $"An array size in '{uniform.Name}' is not a positive constant that the build can evaluate.", uniform.Place);
            case ArrayType array:
                CheckType(array.Element, uniform);
                break;
            case StructType structure:
                foreach (Field field in structure.Fields)
                {
                    CheckType(field.Type, uniform);
                }

                break;
            case BasicType basic when BasicType.Find(basic.Name) is null:
                throw new GlslException(ShaderCodes.UnknownType, $"The type '{basic.Name}' in the uniform '{uniform.Name}' is unknown.", uniform.Place);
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

    private void AddUniform(Variable uniform)
    {
        int index = Uniforms.FindIndex(other => other.Name == uniform.Name);
        if (uniform.Type.Elements + (index < 0 ? uniformElements : 0) > Limits.UniformElements)
        {
            throw new GlslException(ShaderCodes.Limit, "The program's uniforms have more than 65,536 elements.", uniform.Place);
        }

        CheckType(uniform.Type, uniform);
        if (index < 0)
        {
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
                $"The uniform '{uniform.Name}' is {uniform.Type.Spelling} here, but {there} in {SourcePath.FileName(first.Place.File)}({first.Place.Line}).",
                uniform.Place);
        }

        Uniforms[index] = first with
        {
            HasInitializer = first.HasInitializer || uniform.HasInitializer,
            Qualifiers = first.Qualifiers with { Layout = [.. first.Qualifiers.Layout, .. uniform.Qualifiers.Layout] },
        };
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
