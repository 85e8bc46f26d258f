using AssetPipeline;
using static System.FormattableString;

namespace SampleGame.Drawing;

/// <summary>Says what a texture is and what it costs.</summary>
internal static class Captions
{
    public const float Height = 46;

    public static string ShortName(this AssetHandle handle) => Path.GetFileNameWithoutExtension(handle.Name);

    public static void Caption(this Canvas canvas, string name, GpuTexture texture, Vector2 position, float width)
    {
        const float Line = 15, Margin = 8;
        canvas.Fill(new(position, new(width, Height)), Colors.Panel);
        canvas.Text(name, position + new Vector2(Margin, 6), Line, Colors.Text);
        canvas.Text(texture.Compression, position + new Vector2(Margin, 25), Line, Colors.Accent);
        AlignRight(Bytes(texture.GpuBytes), 25, Colors.Text);
        if (Canvas.TextWidth(name, Line) + 90 < width)
        {
            AlignRight($"{texture.Width}x{texture.Height}", 6, Colors.Faint);
        }

        void AlignRight(string line, float y, Vector4 ink) =>
            canvas.Text(line, position + new Vector2(width - Margin - Canvas.TextWidth(line, Line), y), Line, ink);
    }

    public static string Bytes(long count) =>
        count < 1 << 20 ? Invariant($"{count / 1024.0:0} KiB") : Invariant($"{count / 1048576.0:0.0} MiB");
}
