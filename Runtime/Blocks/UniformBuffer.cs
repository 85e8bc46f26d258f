using AssetPipeline.Gpu;

namespace AssetPipeline;

/// <summary>The buffer for a uniform block.</summary>
/// <typeparam name="T">The block's generated struct.</typeparam>
/// <param name="graphics">The GL binding.</param>
public sealed class UniformBuffer<T>(GraphicsBackend graphics) : GpuBuffer(graphics, GLEnum.UniformBuffer, BlockBytes<T>())
    where T : unmanaged
{
    /// <summary>Uploads the whole block.</summary>
    public void Write(in T block) => Upload(0, new ReadOnlySpan<T>(in block));
}
