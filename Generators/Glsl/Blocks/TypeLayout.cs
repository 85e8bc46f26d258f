namespace AssetPipeline.Generators.Glsl.Blocks;

/// <summary>A type as it lies in a buffer. Sizes are in bytes, and that of an array's element is the array's stride.</summary>
internal abstract record TypeLayout(int Size);

/// <summary>A scalar, a vector or a matrix. The stride is from one of a matrix's columns to the next, or rows if it is row-major.</summary>
internal sealed record ValueLayout(BasicType Type, bool RowMajor, int MatrixStride, int Size) : TypeLayout(Size)
{
    public bool IsPadded => Size != Type.Columns * Type.Rows * Type.ComponentSize;

    public int OffsetOf(int column, int row) =>
        RowMajor ? (row * MatrixStride) + (column * Type.ComponentSize) : (column * MatrixStride) + (row * Type.ComponentSize);
}

internal sealed record ArrayLayout(TypeLayout Element, int Length, int Size) : TypeLayout(Size);

internal sealed record MemberLayout(Field Field, int Offset, TypeLayout Layout);

internal sealed record StructLayout(string Name, ValueList<MemberLayout> Members, int Size) : TypeLayout(Size);

/// <summary>A block's contents.</summary>
/// <param name="Fixed">The members before the tail, which may be none. With a tail, its size is the tail's offset.</param>
/// <param name="Tail">The element of the array that ends a storage block, if its length is the buffer's to choose.</param>
/// <param name="IsStd430">Otherwise it is std140.</param>
internal sealed record BlockLayout(StructLayout Fixed, TypeLayout? Tail, bool IsStd430);
