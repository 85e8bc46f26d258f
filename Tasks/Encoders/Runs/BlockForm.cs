using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>How a block maps positions to values: with runs or without, and through a local palette or not.</summary>
/// <param name="Runs">As in <see cref="BlockHeader"/>.</param>
/// <param name="SelectorBits">As in <see cref="BlockHeader"/>.</param>
/// <param name="Values">The count of values that are stored.</param>
/// <param name="MapBits">The bits of the run starts and the selectors.</param>
internal readonly record struct BlockForm(int Runs, int SelectorBits, int Values, int MapBits)
{
    /// <summary>The form with the fewest bits; of equals, the one with the fewest lookups.</summary>
    [MethodImpl(Compile.Inline)]
    public static BlockForm Cheapest(int runs, int distinct, int valueBits)
    {
        int code = Math.Min(runs - 1, BlockHeader.Bitmask), runBits = RunBits(runs), selectorBits = BitsFor((uint)distinct - 1);
        int plainRuns = runBits + (runs * valueBits), raw = BlockHeader.Texels * valueBits;
        int selectRuns = runBits + (runs * selectorBits), selectTexels = BlockHeader.Texels * selectorBits;
        return Math.Min(plainRuns, raw) <= Math.Min(selectRuns, selectTexels) + (distinct * valueBits)
            ? plainRuns <= raw ? new(code, 0, runs, runBits) : new(BlockHeader.NoRuns, 0, BlockHeader.Texels, 0)
            : selectRuns <= selectTexels ? new(code, selectorBits, distinct, selectRuns)
            : new(BlockHeader.NoRuns, selectorBits, distinct, selectTexels);
    }

    /// <summary>The bits of the <see cref="Cheapest"/> form, less its header and base.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Cost(int runs, int distinct, int valueBits)
    {
        int runBits = RunBits(runs);
        return Least(Spread(valueBits), Spread(BitsFor((uint)distinct - 1)) + (distinct * valueBits));

        int Spread(int bits) => Least(runBits + (runs * bits), BlockHeader.Texels * bits);
    }

    [MethodImpl(Compile.Inline)]
    public static int BitsFor(uint greatest) => 32 - BitOperations.LeadingZeroCount(greatest);

    /// <summary>As <see cref="BitsFor"/>, among the widths that a header can name.</summary>
    [MethodImpl(Compile.Inline)]
    public static int WidthFor(uint greatest) => BitsFor(greatest) + (greatest >> 14 == 1 ? 1 : 0);

    [MethodImpl(Compile.Inline)]
    private static int RunBits(int runs) =>
        runs - 1 <= BlockHeader.MostLengths ? (runs - 1) * BlockHeader.LengthBits : BlockHeader.Texels - 1;

    // Without a branch, which the JIT keeps inside loops and no CPU can predict here.
    [MethodImpl(Compile.Inline)]
    private static int Least(int a, int b) => b + ((a - b) & ((a - b) >> 31));
}
