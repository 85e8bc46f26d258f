namespace SampleGame.Drawing;

internal static class Colors
{
    public static readonly Vector4 Background = Rgb(0x12161D), Panel = Rgb(0x202733),
        Sky = Rgb(0x35577D), Glass = Rgb(0x1C1838) with { W = 0.7f };
    public static readonly Vector4 Text = Rgb(0xF0F2F5), Faint = Rgb(0x98A4B6), Accent = Rgb(0xFFC65C), Alarm = Rgb(0x7C1828);

    private static Vector4 Rgb(int hex) => new Vector4(hex >> 16, (hex >> 8) & 255, hex & 255, 255) / 255;
}
