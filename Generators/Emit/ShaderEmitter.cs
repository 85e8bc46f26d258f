using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Model;

namespace AssetPipeline.Generators.Emit;

/// <summary>A program's model, and where its class stands: the path names the classes around it, each followed by a dot.</summary>
internal sealed record ShaderClass(string Namespace, string Path, string Name, ShaderModel Model);

/// <summary>Prints a program's class, with a nested class for each struct among its uniforms.</summary>
internal sealed class ShaderEmitter
{
    private const string Table = "global::AssetPipeline.UniformTable";

    private readonly CodeWriter code = new();
    private readonly List<(StructType Type, string Name)> structs = [];
    private readonly MemberNames names;

    private ShaderEmitter(string className) => names = new(className, "Use", "Prepare", "GLProgram", "BindBlock");

    public static string Emit(ShaderClass shader) => new ShaderEmitter(shader.Name).EmitProgram(shader);

    // Atomic counters are set through buffers, so they have no member.
    private static List<(Field Field, string Member)> Name(IEnumerable<Field> fields, MemberNames names) =>
        [.. fields.Where(field => !field.Type.Spelling.StartsWith("atomic_uint", StringComparison.Ordinal)).Select(field => (field, names.Claim(MemberNames.From(field.Name))))];

    private static string Declare(BasicType type, string name, int length) => type.Kind == BasicKind.Sampler
        ? $"uniforms.{(type.Slots > 0 ? "Textures" : "GLTextures")}({name}, \"{type.Name}\", {length})"
        : $"uniforms.Values<{CSharpTypes.Of(type)}>({name}, \"{type.Name}\", {length})";

    private string EmitProgram(ShaderClass shader)
    {
        code.OpenNamespace(shader.Namespace);
        foreach (string folder in shader.Path.Split(['.'], StringSplitOptions.RemoveEmptyEntries))
        {
            code.Open("partial class " + folder);
        }

        code.Summary($"The shader program {CodeWriter.Quote(shader.Model.Asset.Name)}, with a member for each uniform.");
        code.Open($"public sealed partial class {shader.Name} : global::AssetPipeline.ShaderProgram");
        EmitMembers(Name(shader.Model.Uniforms, names), $"internal {shader.Name}({Table} uniforms) : base(uniforms)", field => $"\"{field}\"");
        EmitAttributes(shader.Model.Attributes);

        // The list grows as structs inside structs are met.
        for (int i = 0; i < structs.Count; i++)
        {
            (StructType type, string name) = structs[i];
            code.Summary($"A uniform of the type {CodeWriter.Quote("struct " + type.Name)}.");
            code.Open($"public sealed class {name}");
            EmitMembers(Name(type.Fields, new MemberNames(name)), $"internal {name}({Table} uniforms, string name)", field => $"name + \".{field}\"");
            code.Close();
        }

        return code.Finish();
    }

    private void EmitMembers(List<(Field Field, string Member)> members, string constructor, Func<string, string> glslName)
    {
        // No member starts with a lower-case letter, so the fields clash with none.
        foreach ((Field field, string member) in members.Where(member => member.Field.Type is BasicType))
        {
            code.Line($"private readonly global::AssetPipeline.UniformArray<{TypeName(field.Type)}> u{member};");
        }

        code.Gap();
        code.Open(constructor);
        foreach ((Field field, string member) in members)
        {
            code.Line($"{(field.Type is BasicType ? "u" : "")}{member} = {Create(field.Type, glslName(field.Name))};");
        }

        code.Close();
        foreach ((Field field, string member) in members)
        {
            string accessors = field.Type is BasicType ? $"get => u{member}[0]; set => u{member}[0] = value;" : "get;";
            code.Summary(CodeWriter.Quote($"{field.Type.Spelling} {field.Name}"));
            code.Line($"public {TypeName(field.Type)} {member} {{ {accessors} }}");
        }
    }

    private void EmitAttributes(ValueList<VertexAttribute> attributes)
    {
        if (attributes.Count == 0)
        {
            return;
        }

        string name = names.Claim("Attributes");
        var constants = new MemberNames(name);
        code.Summary("The locations of the vertex attributes.");
        code.Open($"public static class {name}");
        foreach (VertexAttribute attribute in attributes)
        {
            code.Summary(CodeWriter.Quote(attribute.Name));
            code.Line(FormattableString.Invariant($"public const int {constants.Claim(MemberNames.From(attribute.Name))} = {attribute.Location};"));
        }

        code.Close();
    }

    private string Create(GlslType type, string name) => type switch
    {
        BasicType basic => Declare(basic, name, 1),
        ArrayType { Element: BasicType basic } array => Declare(basic, name, array.Length),
        ArrayType array => $"{Table}.Elements({name}, {array.Length}, name{array.Depth} => {Create(array.Element, $"name{array.Depth}")})",
        _ => $"new {TypeName(type)}(uniforms, {name})",
    };

    private string TypeName(GlslType type) => type switch
    {
        BasicType basic => CSharpTypes.Of(basic),
        ArrayType { Element: BasicType } array => $"global::AssetPipeline.UniformArray<{TypeName(array.Element)}>",
        ArrayType array => $"global::System.Collections.Generic.IReadOnlyList<{TypeName(array.Element)}>",
        _ => StructName((StructType)type),
    };

    private string StructName(StructType type)
    {
        if (!structs.Exists(known => known.Type == type))
        {
            structs.Add((type, names.Claim(MemberNames.From(type.Name) + "Uniform")));
        }

        return structs.Find(known => known.Type == type).Name;
    }
}
