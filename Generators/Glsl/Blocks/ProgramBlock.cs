using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Generators.Glsl.Blocks;

internal enum BlockKind { Uniform, Storage }

/// <summary>A uniform or storage block, once for all the stages that declare it.</summary>
/// <param name="Name">The block's name, by which GL knows it.</param>
/// <param name="Kind">Whether it is declared <c>uniform</c> or <c>buffer</c>.</param>
/// <param name="Binding">The value of <c>layout(binding = ...)</c> in any stage.</param>
/// <param name="Dimensions">The lengths of an array of blocks, outermost first. A single block has none.</param>
/// <param name="Qualifiers">Those of its first declaration, with the defaults in force there.</param>
/// <param name="Layout">Null if only the driver knows it, or if no struct can hold it.</param>
/// <param name="Place">Its first declaration.</param>
internal sealed record ProgramBlock(
    string Name, BlockKind Kind, int? Binding, ValueList<int> Dimensions, Qualifiers Qualifiers, BlockLayout? Layout, Place Place)
{
    /// <summary>
    /// The names that GL gives it: <c>Lights</c>, or <c>Lights[0]</c>, <c>Lights[1]</c> and so on, with consecutive bindings.
    /// </summary>
    public IEnumerable<string> GLNames => Dimensions.Aggregate(
        (IEnumerable<string>)[Name], (names, length) => names.SelectMany(name => Enumerable.Range(0, length).Select(i => $"{name}[{i}]")));

    public static ProgramBlock Of(InterfaceBlock block, StageDeclarations stage)
    {
        BlockKind kind = block.Qualifiers.Has("buffer") ? BlockKind.Storage : BlockKind.Uniform;
        var dimensions = new List<int>();
        long count = 1;
        for (var array = block.Instance?.Type as ArrayType; array is not null; array = array.Element as ArrayType)
        {
            dimensions.Add(array.Length > 0 ? array.Length : throw TypeCheck.BadSize(block.Instance!));
            if ((count *= array.Length) > Limits.BlockInstances)
            {
                throw Limits.Exceeded($"The array of '{block.Name}' has more than {Limits.BlockInstances:N0} blocks.", block.Place);
            }
        }

        bool known = block.Qualifiers.Packing is not ("shared" or "packed") && !stage.DriverNames.Contains(block.Name);
        var check = new TypeCheck(stage);
        for (int i = 0; known && i < block.Members.Count; i++)
        {
            Variable member = block.Members[i];
            bool last = kind == BlockKind.Storage && i == block.Members.Count - 1;
            known = check.IsKnown(
                last && member.Type is ArrayType { Length: ArrayType.Unsized } tail ? tail.Element : member.Type, member, opaque: false);
        }

        return new(
            block.Name,
            kind,
            block.Qualifiers.LayoutValue("binding"),
            new(dimensions),
            block.Qualifiers,
            known ? StandardLayout.Of(block) : null,
            block.Place);
    }
}
