namespace AssetPipeline;

public abstract partial class GraphicsBackend
{
    /// <summary>Calls <c>glGenBuffers</c> for one buffer.</summary>
    public abstract int GenBuffer();

    /// <summary>Calls <c>glDeleteBuffers</c> for one buffer.</summary>
    public abstract void DeleteBuffer(int buffer);

    /// <summary>Calls <c>glBindBufferBase</c>.</summary>
    public abstract void BindBufferBase(int target, int index, int buffer);

    /// <summary>Calls <c>glBufferData</c>.</summary>
    public abstract void BufferData(int target, nint size, nint data, int usage);

    /// <summary>Calls <c>glBufferSubData</c>.</summary>
    public abstract void BufferSubData(int target, nint offset, nint size, nint data);

    /// <summary>Calls <c>glGetBufferSubData</c>.</summary>
    public abstract void GetBufferSubData(int target, nint offset, nint size, nint data);

    /// <summary>Calls <c>glMemoryBarrier</c>. Only storage buffers need it.</summary>
    public abstract void MemoryBarrier(int barriers);
}
