using AssetPipeline.Gpu;

namespace AssetPipeline.Blocks;

/// <summary>The buffers that the game gave to a block or an array of them.</summary>
/// <param name="Name">The block's name.</param>
/// <param name="IsStorage">Otherwise it is a uniform block.</param>
/// <param name="Length">1 if it is no array.</param>
/// <param name="Binding">Its <c>layout(binding)</c>.</param>
internal sealed record BlockShadow(string Name, bool IsStorage, int Length, int? Binding)
{
    public GpuBuffer?[] Buffers { get; } = new GpuBuffer?[Length];

    /// <summary>The highest run of points that no other block has. Games number their own from 0, so these are out of their way.</summary>
    public int FreePoint(GraphicsBackend graphics, IEnumerable<BlockShadow> blocks, IReadOnlyDictionary<string, int> points)
    {
        var taken = new HashSet<int>();
        foreach (BlockShadow other in blocks.Where(other => other.IsStorage == IsStorage))
        {
            if ((points.TryGetValue(other.Name, out int chosen) ? chosen : other.Binding) is int first)
            {
                taken.UnionWith(Enumerable.Range(first, other.Length));
            }
        }

        int count = graphics.GetInteger(IsStorage ? GLEnum.MaxShaderStorageBufferBindings : GLEnum.MaxUniformBufferBindings);
        for (int point = count - Length; point >= 0; point--)
        {
            if (!taken.Overlaps(Enumerable.Range(point, Length)))
            {
                return point;
            }
        }

        throw new InvalidOperationException($"None of the driver's {count} binding points is left for the block '{Name}'.");
    }

    public void Bind(int point)
    {
        for (int i = 0; i < Buffers.Length; i++)
        {
            if (Buffers[i] is { IsDisposed: false } buffer)
            {
                buffer.Bind(point + i);
            }
        }
    }
}
