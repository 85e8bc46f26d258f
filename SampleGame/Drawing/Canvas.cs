using AssetPipeline;
using OpenTK.Graphics.OpenGL4;

namespace SampleGame.Drawing;

/// <summary>Draws rectangles, images and text. Its units are pixels in a window of 1280 by 720, and scale with the window.</summary>
internal sealed class Canvas(AssetLoader assets) : IDisposable
{
    // The atlas has ASCII from the space onwards. Its cells have a margin, so neighbours on a line overlap.
    private const int FontColumns = 16, FontRows = 6;
    private const float GlyphWidth = 2 / 3f, GlyphAdvance = 0.5f;

    private readonly Assets.Shaders.SpriteShader sprite = assets.Load(Assets.Shaders.Sprite);
    private readonly Assets.Shaders.FillShader fill = assets.Load(Assets.Shaders.Fill);
    private readonly Assets.Shaders.TextShader text = assets.Load(Assets.Shaders.Text);
    private readonly GpuTexture font = assets.Load(Assets.Fonts.Mono);

    // Empty, as the vertex shader makes the corners. A core context draws nothing without one.
    private readonly int vertexArray = GL.GenVertexArray();

    public Vector2 Size { get; private set; }

    public float PixelsPerUnit { get; private set; } = 1;

    public static float TextWidth(string line, float height) => line.Length * height * GlyphAdvance;

    public void Resize(int width, int height)
    {
        PixelsPerUnit = MathF.Min(width / 1280f, height / 720f);
        Size = new Vector2(width, height) / PixelsPerUnit;
    }

    public void Begin(Vector4 background)
    {
        Resume();
        GL.ClearColor(background.X, background.Y, background.Z, 1);
        GL.Clear(ClearBufferMask.ColorBufferBit);
    }

    /// <summary>Sets the GL state that the canvas needs, after other drawing has changed it.</summary>
    public void Resume()
    {
        SetViewport(new(Vector2.Zero, Size));
        GL.Disable(EnableCap.DepthTest);
        GL.Enable(EnableCap.Blend);
        GL.BlendFuncSeparate(
            BlendingFactorSrc.SrcAlpha, BlendingFactorDest.OneMinusSrcAlpha, BlendingFactorSrc.Zero, BlendingFactorDest.One);
    }

    public void Fill(Rect target, Vector4 ink, float cornerRadius = 0)
    {
        fill.Ink = ink;
        fill.Radius = cornerRadius * PixelsPerUnit;
        fill.HalfSize = target.Size * PixelsPerUnit / 2;
        fill.Source = Rect.Around(Vector2.Zero, target.Size * PixelsPerUnit).ToVector4();
        fill.Target = ToClipSpace(target);
        Quad(fill);
    }

    /// <summary>Draws a texture of any codec, or the part of it that <paramref name="source"/> gives in texture coordinates.</summary>
    public void Image(GpuTexture texture, Rect target, Rect? source = null)
    {
        sprite.Image = texture;
        sprite.Target = ToClipSpace(target);
        sprite.Source = (source ?? Rect.Unit).ToVector4();
        Quad(sprite);
    }

    /// <summary>Draws a line of ASCII from its top left corner.</summary>
    public void Text(string line, Vector2 position, float height, Vector4 ink)
    {
        var cell = new Vector2(1f / FontColumns, 1f / FontRows);
        text.Font = font;
        text.Ink = ink;
        position.X -= height * (GlyphWidth - GlyphAdvance) / 2;
        foreach (char character in line)
        {
            int glyph = (character is >= ' ' and <= '~' ? character : '?') - ' ';
            text.Source = new Rect(new Vector2(glyph % FontColumns, glyph / FontColumns) * cell, cell).ToVector4();
            text.Target = ToClipSpace(new(position, new(height * GlyphWidth, height)));
            Quad(text);
            position.X += height * GlyphAdvance;
        }
    }

    /// <summary>Draws with any program whose vertex stage makes four corners, as <c>sprite.vert</c> does.</summary>
    public void Quad(ShaderProgram shader)
    {
        shader.Use();
        GL.BindVertexArray(vertexArray);
        GL.DrawArrays(PrimitiveType.TriangleStrip, 0, 4);
    }

    /// <summary>Runs <paramref name="draw"/> with clip space filling the target, and with a fresh depth test.</summary>
    public void InDepth(Rect target, Action draw)
    {
        SetViewport(target);
        GL.Clear(ClearBufferMask.DepthBufferBit);
        GL.Enable(EnableCap.DepthTest);
        draw();
        Resume();
    }

    public Vector4 ToClipSpace(Rect target)
    {
        Vector2 scale = new Vector2(2, -2) / Size;
        return new Rect((target.Position * scale) + new Vector2(-1, 1), target.Size * scale).ToVector4();
    }

    public void Dispose() => GL.DeleteVertexArray(vertexArray);

    private void SetViewport(Rect view) =>
        GL.Viewport(Pixels(view.Position.X), Pixels(Size.Y - view.Position.Y - view.Size.Y), Pixels(view.Size.X), Pixels(view.Size.Y));

    private int Pixels(float units) => (int)MathF.Round(units * PixelsPerUnit);
}
