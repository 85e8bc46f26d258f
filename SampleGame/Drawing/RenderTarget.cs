using OpenTK.Graphics.OpenGL4;

namespace SampleGame.Drawing;

/// <summary>A picture with depth, off the screen.</summary>
internal sealed class RenderTarget : IDisposable
{
    private readonly int framebuffer = GL.GenFramebuffer(), depth = GL.GenRenderbuffer();
    private (int Width, int Height) size;

    /// <summary>The GL name of the picture, whose first row is its bottom.</summary>
    public int Texture { get; } = GL.GenTexture();

    /// <summary>Runs <paramref name="draw"/> on this target. Only its depth is cleared.</summary>
    public void Draw(Vector2 pixels, Action draw)
    {
        int screen = GL.GetInteger(GetPName.DrawFramebufferBinding), limit = GL.GetInteger(GetPName.MaxRenderbufferSize);
        GL.BindFramebuffer(FramebufferTarget.Framebuffer, framebuffer);
        Resize(Math.Clamp((int)MathF.Round(pixels.X), 1, limit), Math.Clamp((int)MathF.Round(pixels.Y), 1, limit));
        GL.Viewport(0, 0, size.Width, size.Height);
        GL.Clear(ClearBufferMask.DepthBufferBit);
        draw();
        GL.BindFramebuffer(FramebufferTarget.Framebuffer, screen);
    }

    public void Dispose()
    {
        GL.DeleteFramebuffer(framebuffer);
        GL.DeleteRenderbuffer(depth);
        GL.DeleteTexture(Texture);
    }

    private void Resize(int width, int height)
    {
        if (size == (width, height))
        {
            return;
        }

        size = (width, height);
        GL.BindTexture(TextureTarget.Texture2D, Texture);
        GL.TexImage2D(TextureTarget.Texture2D, 0, PixelInternalFormat.Rgba8, width, height, 0, PixelFormat.Rgba, PixelType.UnsignedByte, 0);
        GL.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureMinFilter, (int)TextureMinFilter.Linear);
        GL.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureWrapS, (int)TextureWrapMode.ClampToEdge);
        GL.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureWrapT, (int)TextureWrapMode.ClampToEdge);
        GL.FramebufferTexture2D(FramebufferTarget.Framebuffer, FramebufferAttachment.ColorAttachment0, TextureTarget.Texture2D, Texture, 0);
        GL.BindRenderbuffer(RenderbufferTarget.Renderbuffer, depth);
        GL.RenderbufferStorage(RenderbufferTarget.Renderbuffer, RenderbufferStorage.DepthComponent24, width, height);
        GL.FramebufferRenderbuffer(
            FramebufferTarget.Framebuffer, FramebufferAttachment.DepthAttachment, RenderbufferTarget.Renderbuffer, depth);
    }
}
