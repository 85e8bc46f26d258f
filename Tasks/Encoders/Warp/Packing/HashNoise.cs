namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Random numbers that depend on nothing but their arguments, so that threads may draw them in any order.</summary>
internal static class HashNoise
{
    /// <summary>From 0 up to 1.</summary>
    public static float Of(int seed, int index)
    {
        ulong bits = (((ulong)(uint)seed << 32) | (uint)index) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93;
        return (((bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93) >> 40) / 16777216f;
    }
}
