using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Generators.Glsl.Blocks;

/// <summary>
/// The std140 and std430 rules, from "Standard Uniform Block Layout" in the OpenGL specification. Nothing else knows them.
/// </summary>
internal sealed class StandardLayout
{
    private const int Vec4 = 16;

    private readonly InterfaceBlock block;
    private readonly bool std430;
    private int members;

    private StandardLayout(InterfaceBlock block) => (this.block, std430) = (block, block.Qualifiers.Packing == "std430");

    /// <summary>
    /// Lays out a block whose types are known and whose arrays have sizes, except for a tail. Null if no struct can hold it.
    /// </summary>
    public static BlockLayout? Of(InterfaceBlock block)
    {
        BlockLayout layout = new StandardLayout(block).Lay();
        return Math.Max(layout.Fixed.Size, layout.Tail?.Size ?? 0) <= Limits.StructBytes ? layout : null;
    }

    // Sizes saturate far above the largest struct.
    private static int RoundUp(long size, int alignment) => (int)Math.Min((size + alignment - 1) / alignment * alignment, 1 << 30);

    private static int VectorAlignment(BasicType type, int components) => type.ComponentSize * (components == 3 ? 4 : components);

    private int Aggregate(int alignment) => std430 ? alignment : Math.Max(alignment, Vec4);

    private BlockLayout Lay()
    {
        var placed = new List<MemberLayout>();
        (long end, int widest) = (0, 1);
        foreach (Variable member in block.Members)
        {
            (TypeLayout layout, int alignment) = Lay(member.Type, member.Qualifiers.RowMajor ?? block.Qualifiers.RowMajor ?? false);
            int? asked = member.Qualifiers.LayoutValue("offset");
            int align = member.Qualifiers.LayoutValue("align") ?? block.Qualifiers.LayoutValue("align") ?? 1;
            if (asked < end || asked % alignment > 0)
            {
                throw new GlslException(
                    ShaderCodes.Layout,
                    $"The offset of '{member.Name}' must be a multiple of {alignment}, and at least {end}.",
                    member.Place);
            }

            if (align < 1 || (align & (align - 1)) != 0)
            {
                throw new GlslException(ShaderCodes.Layout, $"The alignment of '{member.Name}' must be a power of two.", member.Place);
            }

            int offset = RoundUp(asked ?? end, Math.Max(alignment, align));
            placed.Add(new(new(member.Name, member.Type), offset, layout));
            (end, widest) = ((long)offset + layout.Size, Math.Max(widest, alignment));
        }

        MemberLayout last = placed[placed.Count - 1];
        int size = RoundUp(end, Aggregate(widest));
        return block.Qualifiers.Has("buffer") && last.Layout is ArrayLayout tail
            && (tail.Length == ArrayType.Unsized || size > Limits.StructBytes)
            ? new(new(block.Name, new(placed.Take(placed.Count - 1)), last.Offset), tail.Element, std430)
            : new(new(block.Name, new(placed), size), null, std430);
    }

    private (TypeLayout Layout, int Alignment) Lay(GlslType type, bool rowMajor)
    {
        if (++members > Limits.UniformElements)
        {
            throw Limits.Exceeded(
                $"With its structs, the block '{block.Name}' has more than {Limits.UniformElements:N0} members.", block.Place);
        }

        return type switch
        {
            ArrayType array => LayArray(array, rowMajor),
            StructType structure => LayStruct(structure, rowMajor),
            _ => LayValue((BasicType)type, rowMajor),
        };
    }

    private (TypeLayout Layout, int Alignment) LayValue(BasicType type, bool rowMajor)
    {
        if (type.Columns == 1)
        {
            return (new ValueLayout(type, false, 0, type.Rows * type.ComponentSize), VectorAlignment(type, type.Rows));
        }

        (int vectors, int components) = rowMajor ? (type.Rows, type.Columns) : (type.Columns, type.Rows);
        int stride = Aggregate(VectorAlignment(type, components));
        return (new ValueLayout(type, rowMajor, stride, vectors * stride), stride);
    }

    private (TypeLayout Layout, int Alignment) LayArray(ArrayType array, bool rowMajor)
    {
        (TypeLayout element, int alignment) = Lay(array.Element, rowMajor);
        int stride = RoundUp(element.Size, Aggregate(alignment));
        return (
            new ArrayLayout(element with { Size = stride }, array.Length, RoundUp((long)stride * array.Length, 1)), Aggregate(alignment));
    }

    private (TypeLayout Layout, int Alignment) LayStruct(StructType structure, bool rowMajor)
    {
        var placed = new List<MemberLayout>();
        (long end, int widest) = (0, 1);
        foreach (Field field in structure.Fields)
        {
            (TypeLayout layout, int alignment) = Lay(field.Type, rowMajor);
            int offset = RoundUp(end, alignment);
            placed.Add(new(field, offset, layout));
            (end, widest) = ((long)offset + layout.Size, Math.Max(widest, alignment));
        }

        return (new StructLayout(structure.Name, new(placed), RoundUp(end, Aggregate(widest))), Aggregate(widest));
    }
}
