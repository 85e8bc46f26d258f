using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Blocks;
using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Generators.Model;

/// <summary>A block whose layout is known. Its length is null if it is no array.</summary>
internal sealed record BlockModel(string Name, BlockKind Kind, int? Length, int? Binding, BlockLayout Layout);

/// <summary>What a program's class is made from. It holds no places, so an edit that changes no declaration emits nothing anew.</summary>
internal sealed record ShaderModel(
    AssetEntry Asset, ValueList<Field> Uniforms, ValueList<BlockModel> Blocks, ValueList<VertexAttribute> Attributes)
{
    /// <summary>A faulty program keeps the members that could be read, so that one error in GLSL does not become many in C#.</summary>
    public static (ShaderModel Model, ValueList<Fault> Faults) Read(ProgramEntry entry, Func<string, string?> read)
    {
        var program = GlslProgram.Read(entry.Stages, entry.Defines, read);
        var model = new ShaderModel(
            entry.Asset,
            new(program.Uniforms.Select(uniform => new Field(uniform.Name, uniform.Type))),
            new(from block in program.Blocks
                where block is { Layout: not null, Dimensions.Count: <= 1 }
                select new BlockModel(
                    block.Name, block.Kind, block.Dimensions.Count > 0 ? block.Dimensions[0] : null, block.Binding, block.Layout!)),
            new(program.Attributes));
        IEnumerable<Fault> clashes =
            from uniform in program.Uniforms
            group uniform by MemberNames.From(uniform.Name) into same
            from other in same.Skip(1)
            select Clash(same.First(), other);
        return (model, new(program.Faults.Concat(clashes).Distinct()));
    }

    private static Fault Clash(Variable first, Variable other) => new(
        NameCodes.SameUniformMember,
        $"The uniforms '{first.Name}' and '{other.Name}' would both be the member '{MemberNames.From(first.Name)}'. Rename one.",
        other.Place);
}
