using System.Runtime.CompilerServices;
using AssetPipeline.Gpu;

namespace AssetPipeline;

/// <summary>
/// A GL buffer behind a uniform or storage block. It starts as zeros. Its methods leave it bound to <c>GL_UNIFORM_BUFFER</c> or
/// <c>GL_SHADER_STORAGE_BUFFER</c>, as <c>glBindBufferBase</c> does. Dispose it while its context is current: it has no finalizer.
/// </summary>
public abstract class GpuBuffer : IDisposable
{
    private const int ZeroBytes = 1 << 16;

    private readonly GraphicsBackend graphics;
    private readonly int target;
    private int buffer;

    private protected GpuBuffer(GraphicsBackend graphics, int target, long bytes)
    {
        ArgumentNullException.ThrowIfNull(graphics);
        if (target == GLEnum.ShaderStorageBuffer && !graphics.Capabilities.StorageBuffers)
        {
            throw new NotSupportedException(
                "Storage buffers need OpenGL 4.3 or GL_ARB_shader_storage_buffer_object, which this driver lacks.");
        }

        (this.graphics, this.target, GpuBytes) = (graphics, target, bytes);
        buffer = graphics.GenBuffer();
        graphics.BindBuffer(target, buffer);
        graphics.BufferData(target, checked((nint)bytes), 0, GLEnum.DynamicDraw);
        byte[] zeros = new byte[Math.Min(bytes, ZeroBytes)];
        for (long offset = 0; offset < bytes; offset += ZeroBytes)
        {
            Upload<byte>(offset, zeros.AsSpan(0, (int)Math.Min(bytes - offset, ZeroBytes)));
        }
    }

    /// <summary>GL's name for the buffer, for example to draw from it.</summary>
    public int GLBuffer
    {
        get
        {
            ObjectDisposedException.ThrowIf(IsDisposed, this);
            return buffer;
        }
    }

    /// <summary>The size of the buffer.</summary>
    public long GpuBytes { get; }

    internal bool IsDisposed => buffer == 0;

    /// <summary>Binds the buffer to a binding point. A buffer that is assigned to a shader's block needs no such call.</summary>
    public void Bind(int bindingPoint)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bindingPoint);
        graphics.BindBufferBase(target, bindingPoint, GLBuffer);
    }

    /// <summary>Deletes the GL buffer.</summary>
    public void Dispose()
    {
        if (!IsDisposed)
        {
            graphics.DeleteBuffer(buffer);
            buffer = 0;
        }

        GC.SuppressFinalize(this);
    }

    // Drivers round a block's size up to that of a vec4, and expect a buffer that large.
    private protected static long BlockBytes<T>()
        where T : unmanaged => (Unsafe.SizeOf<T>() + 15L) & ~15L;

    private protected static long ArrayBytes<T>(int length)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return (long)length * Unsafe.SizeOf<T>();
    }

    private protected static long ElementOffset<T>(int start, int count, int length)
        where T : unmanaged => start >= 0 && count <= length - start
        ? (long)start * Unsafe.SizeOf<T>()
        : throw new ArgumentOutOfRangeException(nameof(start), $"{count} elements from index {start} do not fit in a buffer of {length}.");

    private protected unsafe void Upload<T>(long offset, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Select();
        fixed (T* first = values)
        {
            graphics.BufferSubData(target, (nint)offset, (nint)values.Length * sizeof(T), (nint)first);
        }
    }

    private protected unsafe void Download<T>(long offset, Span<T> values)
        where T : unmanaged
    {
        Select();
        fixed (T* first = values)
        {
            graphics.GetBufferSubData(target, (nint)offset, (nint)values.Length * sizeof(T), (nint)first);
        }
    }

    private protected T DownloadStart<T>()
        where T : unmanaged
    {
        T value = default;
        Download(0, new Span<T>(ref value));
        return value;
    }

    private void Select()
    {
        graphics.BindBuffer(target, GLBuffer);

        // Without it, neither a read nor a write is ordered after what shaders have written.
        if (target == GLEnum.ShaderStorageBuffer)
        {
            graphics.MemoryBarrier(GLEnum.BufferUpdateBarrierBit);
        }
    }
}
