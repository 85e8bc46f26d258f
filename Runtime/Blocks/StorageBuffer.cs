using System.Runtime.CompilerServices;
using AssetPipeline.Gpu;

namespace AssetPipeline;

/// <summary>The buffer for a storage block of a fixed size.</summary>
/// <typeparam name="T">The block's generated struct.</typeparam>
/// <param name="graphics">The GL binding.</param>
public sealed class StorageBuffer<T>(GraphicsBackend graphics) : GpuBuffer(graphics, GLEnum.ShaderStorageBuffer, BlockBytes<T>())
    where T : unmanaged
{
    /// <summary>Uploads the whole block.</summary>
    public void Write(in T block) => Upload(0, new ReadOnlySpan<T>(in block));

    /// <summary>Waits for the shaders that write the block, and reads it back.</summary>
    public T Read() => DownloadStart<T>();
}

/// <summary>The buffer for a storage block whose last member, after others, is an array without a size.</summary>
/// <typeparam name="THeader">The generated struct of the members before the array.</typeparam>
/// <typeparam name="TElement">The array's element.</typeparam>
/// <param name="graphics">The GL binding.</param>
/// <param name="length">The number of elements.</param>
public sealed class StorageBuffer<THeader, TElement>(GraphicsBackend graphics, int length)
    : GpuBuffer(graphics, GLEnum.ShaderStorageBuffer, Unsafe.SizeOf<THeader>() + ArrayBytes<TElement>(length))
    where THeader : unmanaged
    where TElement : unmanaged
{
    /// <summary>The number of elements, which is the array's <c>length()</c> in GLSL.</summary>
    public int Length { get; } = length;

    /// <summary>Uploads the members before the array.</summary>
    public void WriteHeader(in THeader header) => Upload(0, new ReadOnlySpan<THeader>(in header));

    /// <summary>Waits for the shaders that write the block, and reads back the members before the array.</summary>
    public THeader ReadHeader() => DownloadStart<THeader>();

    /// <inheritdoc cref="StorageArray{T}.Write"/>
    public void Write(ReadOnlySpan<TElement> elements, int start = 0) => Upload(OffsetOf(start, elements.Length), elements);

    /// <inheritdoc cref="StorageArray{T}.Read"/>
    public void Read(Span<TElement> elements, int start = 0) => Download(OffsetOf(start, elements.Length), elements);

    private long OffsetOf(int start, int count) => Unsafe.SizeOf<THeader>() + ElementOffset<TElement>(start, count, Length);
}
