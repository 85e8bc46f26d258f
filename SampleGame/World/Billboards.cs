using AssetPipeline;
using OpenTK.Graphics.OpenGL4;

namespace SampleGame.World;

/// <summary>A square. Its vertex shader says which way it faces, and what <paramref name="Detail"/> means.</summary>
internal readonly record struct Billboard(Vector3 At, float Size, Vector3 Color, float Detail);

/// <summary>A buffer of billboards that are drawn in one call.</summary>
internal sealed class Billboards : IDisposable
{
    private const int Stride = 32;

    // Instances this small are slow, above all on a software driver, so each vertex has a copy of its billboard.
    private const int Vertices = 6;

    private readonly int vertexArray = GL.GenVertexArray(), buffer = GL.GenBuffer();
    private int count;

    public Billboards(IEnumerable<Billboard> billboards)
    {
        GL.BindVertexArray(vertexArray);
        Write(billboards);
        for (int location = 0; location < 2; location++)
        {
            GL.EnableVertexAttribArray(location);
            GL.VertexAttribPointer(location, 4, VertexAttribPointerType.Float, false, Stride, location * Stride / 2);
        }
    }

    public unsafe void Write(IEnumerable<Billboard> billboards)
    {
        Billboard[] all = [.. billboards.SelectMany(billboard => Enumerable.Repeat(billboard, Vertices))];
        count = all.Length;
        GL.BindBuffer(BufferTarget.ArrayBuffer, buffer);
        fixed (Billboard* first = all)
        {
            GL.BufferData(BufferTarget.ArrayBuffer, count * Stride, (nint)first, BufferUsageHint.DynamicDraw);
        }
    }

    public void Draw(ShaderProgram shader)
    {
        shader.Use();
        GL.BindVertexArray(vertexArray);
        GL.DrawArrays(PrimitiveType.Triangles, 0, count);
    }

    public void Dispose()
    {
        GL.DeleteVertexArray(vertexArray);
        GL.DeleteBuffer(buffer);
    }
}
