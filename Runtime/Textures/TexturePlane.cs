namespace AssetPipeline.Textures;

/// <summary>One GL texture's content, exactly as it is uploaded. Each level halves the one before, rounding down.</summary>
internal sealed record TexturePlane(PlaneFormat Format, int Width, int Height, IReadOnlyList<ReadOnlyMemory<byte>> Levels)
{
    public long GpuBytes => Levels.Sum(level => (long)level.Length);

    public int LevelWidth(int level) => Math.Max(1, Width >> level);

    public int LevelHeight(int level) => Math.Max(1, Height >> level);
}
