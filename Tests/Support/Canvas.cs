using System.Numerics;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Support;

/// <summary>A render target that one triangle covers. Use it on the GL thread.</summary>
internal sealed class Canvas : IDisposable
{
    /// <summary>Gives the fragment stage a <c>uv</c> from 0 to 1, with v = 0 in the first row that is read back.</summary>
    public const string VertexShader = """
        #version 330 core
        out vec2 uv;
        void main()
        {
            uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
            gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
        }
        """;

    private readonly int framebuffer = GL.GenFramebuffer();
    private readonly int target = GL.GenRenderbuffer();
    private readonly int vertexArray = GL.GenVertexArray();
    private readonly int width;
    private readonly int height;

    public Canvas(int width, int height, RenderbufferStorage format = RenderbufferStorage.Rgba32f)
    {
        (this.width, this.height) = (width, height);
        GL.BindRenderbuffer(RenderbufferTarget.Renderbuffer, target);
        GL.RenderbufferStorage(RenderbufferTarget.Renderbuffer, format, width, height);
        GL.BindFramebuffer(FramebufferTarget.Framebuffer, framebuffer);
        GL.FramebufferRenderbuffer(
            FramebufferTarget.Framebuffer, FramebufferAttachment.ColorAttachment0, RenderbufferTarget.Renderbuffer, target);
    }

    /// <summary>Draws with the program that is in use.</summary>
    public void Draw()
    {
        GL.BindFramebuffer(FramebufferTarget.Framebuffer, framebuffer);
        GL.Viewport(0, 0, width, height);
        GL.BindVertexArray(vertexArray);
        GL.DrawArrays(PrimitiveType.Triangles, 0, 3);
    }

    public unsafe Vector4[] Read()
    {
        var pixels = new Vector4[width * height];
        GL.BindFramebuffer(FramebufferTarget.Framebuffer, framebuffer);
        fixed (Vector4* first = pixels)
        {
            GL.ReadPixels(0, 0, width, height, PixelFormat.Rgba, PixelType.Float, (nint)first);
        }

        return pixels;
    }

    public void Dispose()
    {
        GL.DeleteFramebuffer(framebuffer);
        GL.DeleteRenderbuffer(target);
        GL.DeleteVertexArray(vertexArray);
    }
}
