using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Generators.Model;

/// <summary>What a program's class is made from. It holds no places, so an edit that changes no declaration emits nothing anew.</summary>
internal sealed record ShaderModel(AssetEntry Asset, ValueList<Field> Uniforms, ValueList<VertexAttribute> Attributes)
{
    /// <summary>A faulty program keeps the members that could be read, so that one error in GLSL does not become many in C#.</summary>
    public static (ShaderModel Model, ValueList<Fault> Faults) Read(ProgramEntry entry, Func<string, string?> read)
    {
        var program = GlslProgram.Read(entry.Stages, entry.Defines, read);
        var model = new ShaderModel(entry.Asset, new(program.Uniforms.Select(uniform => new Field(uniform.Name, uniform.Type))), new(program.Attributes));
        IEnumerable<Fault> clashes = program.Uniforms.GroupBy(uniform => MemberNames.From(uniform.Name)).SelectMany(same => same.Skip(1).Select(other => Clash(same.First(), other)));
        return (model, new(program.Faults.Concat(clashes).Distinct()));
    }

    private static Fault Clash(Variable first, Variable other) => new(
        NameCodes.SameUniformMember, $"The uniforms '{first.Name}' and '{other.Name}' would both be the member '{MemberNames.From(first.Name)}'. Rename one.", other.Place);
}
