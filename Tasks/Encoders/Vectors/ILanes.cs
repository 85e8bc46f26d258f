namespace AssetPipeline.Encoders.Vectors;

/// <summary>
/// A vector of 32-bit lanes, over which a kernel is written once. Arithmetic reads a lane as a float, and the bit operators as an
/// integer. A mask has all of a lane's bits set or none. Every member gives the same value on every CPU, so long as no lane is NaN,
/// the sign of a zero decides nothing, and a member's own condition is kept.
/// </summary>
/// <remarks>The JIT stops inlining in a method with too many temporaries. Keep a kernel's methods to a few hundred operations.</remarks>
internal interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract implicit operator TSelf(float value);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator ~(TSelf a);

    static abstract TSelf operator <<(TSelf a, int count);

    static abstract TSelf operator >>>(TSelf a, int count);

    /// <summary>An integer in every lane.</summary>
    static abstract TSelf Bits(int value);

    static abstract TSelf AddIntegers(TSelf a, TSelf b);

    static abstract TSelf ToFloat(TSelf integers);

    /// <summary>Rounds towards zero. The value must fit an <see cref="int"/>.</summary>
    static abstract TSelf ToInteger(TSelf floats);

    /// <summary>a × b + c, only for a product that a float holds exactly: some CPUs round it and others do not.</summary>
    static abstract TSelf MultiplyAddExact(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf Floor(TSelf a);

    /// <summary>Rounds to the nearest whole number, and ties to the even one.</summary>
    static abstract TSelf Round(TSelf a);

    /// <summary>The mask of the lanes where the float a is less than b.</summary>
    static abstract TSelf Less(TSelf a, TSelf b);

    /// <summary>Whole lanes by a mask. To mix the bits within a lane, use the bit operators.</summary>
    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf whereClear);

    /// <summary>Whether any lane is set. Use it only to skip work that changes no lane, or the bytes will depend on the width.</summary>
    static abstract bool Any(TSelf mask);

    /// <summary>Lanes 0, 2, 4… of a, then those of b.</summary>
    static abstract TSelf Evens(TSelf a, TSelf b);

    /// <summary>Lanes 1, 3, 5… of a, then those of b.</summary>
    static abstract TSelf Odds(TSelf a, TSelf b);
}
