using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Blocks;
using AssetPipeline.Generators.Model;

namespace AssetPipeline.Generators.Emit;

/// <summary>Prints a program's class, with a nested class for each struct among its uniforms.</summary>
internal sealed class ShaderEmitter
{
    private const string Table = "global::AssetPipeline.UniformTable";
    private const string AttributesClass = "Attributes";

    private readonly CodeWriter code = new();
    private readonly List<(StructType Type, string Name)> structs = [];
    private readonly MemberNames names;

    // The names after the class's own are the members of ShaderProgram. Attributes is kept free even in a program that has none.
    private ShaderEmitter(string className) => names = new(className, "Use", "Prepare", "GLProgram", "BindBlock", AttributesClass);

    public static string Emit(ShaderClass shader) => new ShaderEmitter(shader.Name).EmitProgram(shader);

    private static string Declare(BasicType type, string name, int length) => type.Kind == BasicKind.Sampler
        ? $"uniforms.{(type.Slots > 0 ? "Textures" : "GLTextures")}({name}, \"{type.Name}\", {length})"
        : $"uniforms.Values<{CSharpTypes.Of(type)}>({name}, \"{type.Name}\", {length})";

    private string EmitProgram(ShaderClass shader)
    {
        code.OpenNamespace(shader.Namespace);
        code.OpenPartial(shader.Path);
        code.Summary($"The shader program {CodeWriter.Quote(shader.Model.Asset.Name)}, with a member for each uniform.");
        code.Open($"public sealed partial class {shader.Name} : global::AssetPipeline.ShaderProgram");
        List<Property> properties =
        [
            .. Uniforms(shader.Model.Uniforms, names, field => $"\"{field}\""),
            .. shader.Model.Blocks.Zip(shader.BufferTypes, Block),
        ];
        EmitProperties(properties, names, $"internal {shader.Name}({Table} uniforms) : base(uniforms)");
        EmitAttributes(shader.Model.Attributes);

        // The list grows as structs inside structs are met.
        for (int i = 0; i < structs.Count; i++)
        {
            (StructType type, string name) = structs[i];
            var members = new MemberNames(name);
            code.Summary($"A uniform of the type {CodeWriter.Quote("struct " + type.Name)}.");
            code.Open($"public sealed class {name}");
            EmitProperties(
                Uniforms(type.Fields, members, field => $"name + \".{field}\""),
                members,
                $"internal {name}({Table} uniforms, string name)");
            code.Close();
        }

        return code.Finish();
    }

    private List<Property> Uniforms(IEnumerable<Field> fields, MemberNames members, Func<string, string> glslName)
    {
        // Atomic counters are set through buffers, so they have no member. All members are named before any nested class is.
        List<(Field Field, string Name)> named =
        [
            .. fields.Where(field => !field.Type.Spelling.StartsWith("atomic_uint", StringComparison.Ordinal))
                .Select(field => (field, members.Claim(MemberNames.From(field.Name)))),
        ];
        return named.ConvertAll(member => new Property(
            member.Name,
            TypeName(member.Field.Type),
            CodeWriter.Quote($"{member.Field.Type.Spelling} {member.Field.Name}"),
            Create(member.Field.Type, glslName(member.Field.Name)),
            member.Field.Type is BasicType ? $"global::AssetPipeline.UniformArray<{TypeName(member.Field.Type)}>" : null));
    }

    private Property Block(BlockModel block, string buffer)
    {
        string array = $"global::AssetPipeline.UniformArray<{buffer}?>";
        bool single = block.Length is null;
        string storage = block.Kind == BlockKind.Storage ? "true" : "false";
        string binding = block.Binding is >= 0 ? $", binding: {block.Binding}" : "";
        return new(
            names.Claim(MemberNames.From(block.Name)),
            single ? buffer + "?" : array,
            $"The {(single ? "buffer" : "buffers")} that <c>Use()</c> binds to the block {CodeWriter.Quote(block.Name)}.",
            $"uniforms.Blocks<{buffer}>(\"{block.Name}\", storage: {storage}, length: {block.Length ?? 1}{binding})",
            single ? array : null);
    }

    private void EmitProperties(List<Property> properties, MemberNames members, string constructor)
    {
        List<(Property Property, string? Field)> stored = properties.ConvertAll(property =>
            (property, property.FieldType is null
                ? null
                : members.Claim($"_{char.ToLowerInvariant(property.Name[0])}{property.Name.Substring(1)}")));
        foreach ((Property property, string? field) in stored.Where(entry => entry.Field is not null))
        {
            code.Line($"private readonly {property.FieldType} {field};");
        }

        code.Gap();
        code.Open(constructor);
        foreach ((Property property, string? field) in stored)
        {
            code.Line($"{field ?? property.Name} = {property.Creation};");
        }

        code.Close();
        foreach ((Property property, string? field) in stored)
        {
            string accessors = field is null ? "get;" : $"get => {field}[0]; set => {field}[0] = value;";
            code.Summary(property.Summary);
            code.Line($"public {property.Type} {property.Name} {{ {accessors} }}");
        }
    }

    private void EmitAttributes(ValueList<VertexAttribute> attributes)
    {
        if (attributes.Count == 0)
        {
            return;
        }

        var constants = new MemberNames(AttributesClass);
        code.Summary("The locations of the vertex attributes.");
        code.Open($"public static class {AttributesClass}");
        foreach (VertexAttribute attribute in attributes)
        {
            code.Summary(CodeWriter.Quote(attribute.Name));
            code.Line(FormattableString.Invariant(
                $"public const int {constants.Claim(MemberNames.From(attribute.Name))} = {attribute.Location};"));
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

    /// <summary>A single value is the one element of an array in a field of <paramref name="FieldType"/>. The rest have no field.</summary>
    private sealed record Property(string Name, string Type, string Summary, string Creation, string? FieldType);
}
