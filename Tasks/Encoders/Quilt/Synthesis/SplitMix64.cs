namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>Seeded random numbers. <see cref="Random"/> does not promise the same numbers in every version of .NET.</summary>
internal sealed class SplitMix64(int seed)
{
    private ulong state = (ulong)seed;

    public int Below(int limit)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return (int)((((z ^ (z >> 31)) >> 32) * (ulong)limit) >> 32);
    }
}
