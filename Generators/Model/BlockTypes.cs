using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Blocks;

namespace AssetPipeline.Generators.Model;

/// <summary>
/// The types that a project's blocks need, with their names. Equal layouts are one type, whichever programs declare them.
/// </summary>
/// <param name="Structs">The blocks, and the GLSL structs in them.</param>
/// <param name="Values">The values whose bytes differ from those of their C# type: booleans, and whatever is padded or row-major.</param>
/// <param name="Arrays">The lengths of arrays.</param>
internal sealed record BlockTypes(
    ValueList<(StructLayout Layout, string Name)> Structs,
    ValueList<(ValueLayout Layout, string Name)> Values,
    ValueList<(int Length, string Name)> Arrays)
{
    /// <param name="className">The class that holds the types.</param>
    /// <param name="programs">Each program with its member's name.</param>
    public static BlockTypes Of(string className, IEnumerable<(string Member, ShaderModel Model)> programs)
    {
        List<Use> uses =
        [
            .. from program in programs
               from block in program.Model.Blocks
               from layout in Parts(block.Layout.Fixed).Concat(Parts(block.Layout.Tail))
               group new Use(layout, program.Member, block.Layout.IsStd430) by layout into same
               select same.First(),
        ];

        IEnumerable<TypeLayout> layouts = uses.Select(use => use.Layout);
        IEnumerable<int> lengths = layouts.OfType<ArrayLayout>().Select(array => array.Length).Distinct().OrderBy(length => length);

        // The user's names come first, so that ours give way to them.
        var names = new MemberNames(className);
        return new(
            new(uses.Where(use => use.Layout is StructLayout).GroupBy(use => NameOf((StructLayout)use.Layout)).SelectMany(same =>
                Distinguish(same, names))),
            new(layouts.OfType<ValueLayout>().Where(NeedsConversion).Select(value => (value, names.Claim(NameOf(value))))),
            new(lengths.Select(length => (length, names.Claim($"Array{length}")))));
    }

    private static IEnumerable<TypeLayout> Parts(TypeLayout? layout) => layout switch
    {
        null or StructLayout { Members.Count: 0 } => [],
        StructLayout structure => [structure, .. structure.Members.SelectMany(member => Parts(member.Layout))],
        ArrayLayout array => [array, .. Parts(array.Element)],
        _ => [layout],
    };

    private static bool NeedsConversion(ValueLayout value) => value.IsPadded || value.RowMajor || value.Type.Kind == BasicKind.Bool;

    private static string NameOf(StructLayout structure) => structure.Name.Length > 0 ? MemberNames.From(structure.Name) : "Unnamed";

    private static string NameOf(ValueLayout value) =>
        (value.IsPadded ? "Padded" : value.RowMajor ? "" : "Block")
        + (value.RowMajor ? "RowMajor" : "") + MemberNames.From(value.Type.Name);

    // Layouts that share a name are told apart by their packing if that is enough, and otherwise by their first program.
    private static IEnumerable<(StructLayout Layout, string Name)> Distinguish(IGrouping<string, Use> same, MemberNames names)
    {
        int count = same.Count();
        bool byPacking = same.Select(use => use.IsStd430).Distinct().Count() == count;
        return same.Select(use => (
            (StructLayout)use.Layout,
            names.Claim(count == 1 ? same.Key : byPacking ? same.Key + (use.IsStd430 ? "Std430" : "Std140") : use.Program + same.Key)));
    }

    private sealed record Use(TypeLayout Layout, string Program, bool IsStd430);
}
