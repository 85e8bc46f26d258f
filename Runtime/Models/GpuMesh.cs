using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Gpu;
using AssetPipeline.Models;

namespace AssetPipeline;

/// <summary>Triangles, lines or points of one material, ready to draw. A vertex shader may read all six attributes of any mesh.</summary>
public sealed class GpuMesh
{
    /// <summary>The location of the <c>vec3</c> position.</summary>
    public const int PositionLocation = 0;

    /// <summary>The location of the <c>vec3</c> unit normal.</summary>
    public const int NormalLocation = 1;

    /// <summary>The location of the first <c>vec2</c> texture coordinates. A mesh without them gives zero.</summary>
    public const int UV0Location = 2;

    /// <summary>The location of the second <c>vec2</c> texture coordinates. A mesh without them gives zero.</summary>
    public const int UV1Location = 3;

    /// <summary>
    /// The location of the <c>vec4</c> tangent. The bitangent is <c>cross(normal, tangent.xyz) * tangent.w</c>.
    /// A mesh without one gives (1, 0, 0, 1).
    /// </summary>
    public const int TangentLocation = 4;

    /// <summary>The location of the <c>vec4</c> linear colour. A mesh without one gives white.</summary>
    public const int ColorLocation = 5;

    private static readonly byte[] Defaults =
        MemoryMarshal.AsBytes<Vector4>([.. Enumerable.Range(0, VertexLayout.Locations).Select(VertexLayout.DefaultOf)]).ToArray();

    private readonly GraphicsBackend graphics;
    private readonly int vertexBuffer, indexBuffer;
    private int mode, indexCount, indexType;

    internal GpuMesh(GraphicsBackend graphics, StoredMesh stored, ModelMaterial material)
    {
        (this.graphics, Material) = (graphics, material);
        (GLVertexArray, vertexBuffer, indexBuffer) = (graphics.GenVertexArray(), graphics.GenBuffer(), graphics.GenBuffer());
        Fill(stored);
    }

    /// <summary>The name in the source file. It may be empty, and the parts of one source mesh share it.</summary>
    public string Name { get; private set; }

    /// <summary>Where the source names none, it is a white one.</summary>
    public ModelMaterial Material { get; }

    /// <summary>A box that holds the vertices, in the mesh's own space.</summary>
    public BoundingBox Bounds { get; private set; }

    /// <summary>
    /// The GL vertex array, to which a game may add attributes of its own from location 6. It is 0 once the model is unloaded.
    /// </summary>
    public int GLVertexArray { get; private set; }

    internal long GpuBytes { get; private set; }

    /// <summary>Draws with the program that is in use and GL's state as it is. Afterwards no vertex array is bound.</summary>
    public void Draw() => DrawInstanced(1);

    /// <summary>As <see cref="Draw"/>, for <paramref name="count"/> instances.</summary>
    public void DrawInstanced(int count)
    {
        ObjectDisposedException.ThrowIf(GLVertexArray == 0, this);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        graphics.BindVertexArray(GLVertexArray);
        graphics.DrawElementsInstanced(mode, indexCount, indexType, 0, count);

        // Left bound, it would take the next index buffer that the game binds.
        graphics.BindVertexArray(0);
    }

    /// <summary>Uploads the vertices and indices. The GL names stay, and with them the attributes that the game has added.</summary>
    [MemberNotNull(nameof(Name))]
    internal void Fill(StoredMesh stored)
    {
        (Name, GpuBytes) = (stored.Name, 0);
        mode = stored.Topology switch { Topology.Points => GLEnum.Points, Topology.Lines => GLEnum.Lines, _ => GLEnum.Triangles };
        (indexCount, indexType) = (stored.IndexCount, stored.IndexBytes == sizeof(ushort) ? GLEnum.UnsignedShort : GLEnum.UnsignedInt);
        int stride = stored.Layout.Stride;
        Bounds = BoundingBox.Around(Enumerable.Range(0, stored.VertexCount).Select(i =>
            MemoryMarshal.Read<Vector3>(stored.Vertices.Span[(i * stride)..])));

        (int gameArray, int gameBuffer) = (graphics.GetInteger(GLEnum.VertexArrayBinding), graphics.GetInteger(GLEnum.ArrayBufferBinding));
        graphics.BindVertexArray(GLVertexArray);
        Upload(GLEnum.ArrayBuffer, vertexBuffer, Defaults, stored.Vertices.Span);
        Upload(GLEnum.ElementArrayBuffer, indexBuffer, [], stored.Indices.Span);
        PointAtAttributes(stored.Layout);
        graphics.BindVertexArray(gameArray);
        graphics.BindBuffer(GLEnum.ArrayBuffer, gameBuffer);
    }

    internal void Unload()
    {
        graphics.DeleteVertexArray(GLVertexArray);
        graphics.DeleteBuffer(vertexBuffer);
        graphics.DeleteBuffer(indexBuffer);
        (GLVertexArray, GpuBytes) = (0, 0);
    }

    private unsafe void Upload(int target, int buffer, ReadOnlySpan<byte> head, ReadOnlySpan<byte> body)
    {
        graphics.BindBuffer(target, buffer);
        graphics.BufferData(target, (nint)head.Length + body.Length, 0, GLEnum.StaticDraw);
        fixed (byte* headStart = head, bodyStart = body)
        {
            graphics.BufferSubData(target, 0, head.Length, (nint)headStart);
            graphics.BufferSubData(target, head.Length, body.Length, (nint)bodyStart);
        }

        GpuBytes += (long)head.Length + body.Length;
    }

    private void PointAtAttributes(VertexLayout layout)
    {
        for (int location = 0; location < VertexLayout.Locations; location++)
        {
            graphics.EnableVertexAttribArray(location);
            if (layout.Has(location))
            {
                graphics.VertexAttribPointer(
                    location,
                    VertexLayout.FloatsOf(location),
                    GLEnum.Float,
                    false,
                    layout.Stride,
                    Defaults.Length + layout.OffsetOf(location));
                graphics.VertexAttribDivisor(location, 0);
            }
            else
            {
                // One value that never advances. A disabled attribute would read the context's current value, which is the game's.
                graphics.VertexAttribPointer(location, 4, GLEnum.Float, false, 0, location * 4 * sizeof(float));
                graphics.VertexAttribDivisor(location, int.MaxValue);
            }
        }
    }
}
