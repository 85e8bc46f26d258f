using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Blocks;
using AssetPipeline.Generators.Model;

namespace AssetPipeline.Generators.Emit;

/// <summary>Prints the class that holds the structs of all blocks.</summary>
internal sealed class BlocksEmitter
{
    private const string Interop = "global::System.Runtime.InteropServices.";

    private readonly CodeWriter code = new();
    private readonly BlockTypeNames typeNames;

    private BlocksEmitter(BlockTypes types) => typeNames = new(types, "");

    public static string Emit(BlocksClass blocks) => new BlocksEmitter(blocks.Types).EmitClass(blocks);

    private static List<(string Field, string Source, int Offset)> Components(ValueLayout value) =>
    [
        .. from column in Enumerable.Range(0, value.Type.Columns)
           from row in Enumerable.Range(0, value.Type.Rows)
           let field = value.Type.Columns > 1 ? $"m{column + 1}{row + 1}" : "xyzw".Substring(row, 1)
           select (field, CSharpTypes.Component(value.Type, column, row), value.OffsetOf(column, row)),
    ];

    private string EmitClass(BlocksClass blocks)
    {
        code.OpenNamespace(blocks.Namespace);
        code.OpenPartial(blocks.Root);
        code.Summary("The contents of the shaders' uniform and storage blocks, laid out as the GPU reads them.");
        code.Open($"public static partial class {blocks.Name}");
        foreach ((StructLayout layout, string name) in blocks.Types.Structs)
        {
            EmitStruct(layout, name);
        }

        foreach ((ValueLayout layout, string name) in blocks.Types.Values)
        {
            EmitValue(layout, name);
        }

        foreach ((int length, string name) in blocks.Types.Arrays)
        {
            EmitArray(length, name);
        }

        return code.Finish();
    }

    private void OpenExplicit(string header, int size)
    {
        code.Line($"[{Interop}StructLayout({Interop}LayoutKind.Explicit, Size = {size})]");
        code.Open(header);
    }

    private void EmitStruct(StructLayout layout, string name)
    {
        var names = new MemberNames(name);
        code.Summary($"{CodeWriter.Quote(layout.Name)}, in {layout.Size} bytes.");
        OpenExplicit($"public struct {name}", layout.Size);
        foreach (MemberLayout member in layout.Members)
        {
            code.Summary(CodeWriter.Quote($"{member.Field.Type.Spelling} {member.Field.Name}"));
            code.Line($"[{Interop}FieldOffset({member.Offset})]");
            code.Line($"public {typeNames.Of(member.Layout)} {names.Claim(MemberNames.From(member.Field.Name))};");
        }

        code.Close();
    }

    private void EmitValue(ValueLayout layout, string name)
    {
        string type = CSharpTypes.Of(layout.Type);
        bool isBool = layout.Type.Kind == BasicKind.Bool;
        List<(string Field, string Source, int Offset)> components = Components(layout);
        string stored = isBool ? "int" : layout.Type.Kind.ToString().ToLowerInvariant();
        code.Summary(
            $"A {(layout.RowMajor ? "row-major " : "")}{CodeWriter.Quote(layout.Type.Name)} in {layout.Size} bytes. "
                + "It converts to and from its value.");
        OpenExplicit($"public readonly struct {name}", layout.Size);
        foreach ((string field, _, int offset) in components)
        {
            code.Line($"[{Interop}FieldOffset({offset})] private readonly {stored} {field};");
        }

        code.Gap();
        code.Open($"private {name}({type} value)");
        foreach ((string field, string source, _) in components)
        {
            code.Line($"{field} = value{source}{(isBool ? " ? 1 : 0" : "")};");
        }

        code.Close();
        string value = CSharpTypes.Construct(layout.Type, components.Select(component => component.Field + (isBool ? " != 0" : "")));
        code.Summary("The value.");
        code.Line($"public {type} Value => {value};");
        code.Summary("Stores a value.");
        code.Line($"public static implicit operator {name}({type} value) => new(value);");
        code.Summary("Gives the value.");
        code.Line($"public static implicit operator {type}({name} stored) => stored.Value;");
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Line("public override string ToString() => $\"{Value}\";");
        code.Close();
    }

    private void EmitArray(int length, string name)
    {
        code.Summary($"An array of {length}. It has an indexer, and converts to a span.");
        code.Line($"[global::System.Runtime.CompilerServices.InlineArray({length})]");
        code.Open($"public struct {name}<T> where T : unmanaged");
        code.Line("private T first;");
        code.Summary("The number of elements.");
        code.Line($"public readonly int Length => {length};");
        code.Close();
    }
}
