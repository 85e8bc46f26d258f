namespace AssetPipeline;

public abstract partial class GraphicsBackend
{
    /// <summary>Calls <c>glGenVertexArrays</c> for one array.</summary>
    public abstract int GenVertexArray();

    /// <summary>Calls <c>glDeleteVertexArrays</c> for one array.</summary>
    public abstract void DeleteVertexArray(int array);

    /// <summary>Calls <c>glBindVertexArray</c>.</summary>
    public abstract void BindVertexArray(int array);

    /// <summary>Calls <c>glEnableVertexAttribArray</c>.</summary>
    public abstract void EnableVertexAttribArray(int location);

    /// <summary>Calls <c>glVertexAttribPointer</c>.</summary>
    public abstract void VertexAttribPointer(int location, int size, int type, bool normalized, int stride, nint offset);

    /// <summary>Calls <c>glVertexAttribDivisor</c>.</summary>
    public abstract void VertexAttribDivisor(int location, int divisor);

    /// <summary>Calls <c>glDrawElementsInstanced</c>.</summary>
    public abstract void DrawElementsInstanced(int mode, int count, int type, nint offset, int instances);
}
