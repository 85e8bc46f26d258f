using AssetPipeline.Gpu;

namespace AssetPipeline;

/// <summary>The buffer for a storage block that holds only an array without a size. It fits every such block with that element.</summary>
/// <typeparam name="T">The array's element.</typeparam>
/// <param name="graphics">The GL binding.</param>
/// <param name="length">The number of elements.</param>
public sealed class StorageArray<T>(GraphicsBackend graphics, int length)
    : GpuBuffer(graphics, GLEnum.ShaderStorageBuffer, ArrayBytes<T>(length))
    where T : unmanaged
{
    /// <summary>The number of elements, which is the array's <c>length()</c> in GLSL.</summary>
    public int Length { get; } = length;

    /// <summary>Uploads elements, the first of them to the index <paramref name="start"/>.</summary>
    public void Write(ReadOnlySpan<T> elements, int start = 0) => Upload(ElementOffset<T>(start, elements.Length, Length), elements);

    /// <summary>Waits for the shaders that write the block, and reads back elements from the index <paramref name="start"/> on.</summary>
    public void Read(Span<T> elements, int start = 0) => Download(ElementOffset<T>(start, elements.Length, Length), elements);
}
