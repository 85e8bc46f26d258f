using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>Pixel art in 4 by 4 cells: a row of a runner's frames, one of a coin's, and two of scenery.</summary>
internal sealed class SpriteSheet
{
    private const int Cell = 24, Side = Cell * 4, Outline = 0x2A2038;

    // Each from shadow to light.
    private static readonly int[] Leaf = [0x2C6E49, 0x4CA050, 0x98D060],
        Pine = [0x1E5048, 0x2C7858, 0x58A868], Bark = [0x5C3A2E, 0x8A5A3A, 0xB8834E];
    private static readonly int[] Gold = [0xC87820, 0xF4B830, 0xFFEC90],
        Red = [0xA02840, 0xE04848, 0xFF8868], Stone = [0x5C6080, 0x8C94A8, 0xC4CCD4];
    private static readonly int[] Skin = [0xD08860, 0xF4B888, 0xFFDCB0],
        Blue = [0x28488C, 0x3C80D0, 0x88D0F8], White = [0xC8C0C0, 0xF4F0E8, 0xFFFFFF];

    private readonly Sheet sheet = new(Side);
    private Vector2 origin;

    public static Picture Draw()
    {
        var art = new SpriteSheet();
        Action[] cells =
        [
            .. Enumerable.Range(0, 4).Select(frame => (Action)(() => art.Runner(frame))),
            .. Enumerable.Range(0, 4).Select(frame => (Action)(() => art.Coin(frame))),
            art.Oak, art.Spruce, art.Boulder, art.Mushroom, art.Control, art.Tent, art.Campfire, art.Compass,
        ];
        for (int i = 0; i < cells.Length; i++)
        {
            art.origin = new Vector2(i % 4, i / 4) * Cell;
            cells[i]();
        }

        return new(Side, Side, PngColorType.RgbWithAlpha, (x, y) =>
            art.IsInked(x, y) ? new(Rgb(art.sheet[x, y]), 1)
            : art.IsInked(x - 1, y) || art.IsInked(x + 1, y) || art.IsInked(x, y - 1) || art.IsInked(x, y + 1) ? new(Rgb(Outline), 1)
            : Vector4.Zero);
    }

    private bool IsInked(int x, int y) => x is >= 0 and < Side && y is >= 0 and < Side && sheet[x, y] != 0;

    private void Runner(int frame)
    {
        float bob = frame % 2;
        foreach (int near in (int[])[0, 1])
        {
            float phase = (frame * PI / 2) + (near * PI), swing = Cos(phase);
            Vector2 knee = new Vector2(11, 15 - bob) + Polar(1.45f - (swing * 0.8f), 3.4f),
                foot = knee + Polar(1.9f - (swing * 0.6f) - (Sin(phase) * 0.5f), 3.4f);
            Line(11, 15 - bob, knee.X, knee.Y, 2.6f, Blue[near]);
            Line(knee.X, knee.Y, foot.X, foot.Y, 2, Blue[near]);
            Line(foot.X, foot.Y, foot.X + 1, foot.Y, 2, White[near]);
            Line(12, 11 - bob, 12 - (swing * 4.5f), 13 - bob, 2, Skin[near]);
            if (near == 0)
            {
                Ball(11.5f, 12 - bob, 2.9f, 3.7f, Red);
            }
        }

        Ball(12, 5.5f - bob, 3.8f, 3.4f, Bark);
        Ball(13.3f, 6.7f - bob, 3, 2.6f, Skin);
        Line(9, 5 - bob, 15, 5 - bob, 1, Red[1]);
        Line(15, 7 - bob, 15, 7 - bob, 1, Outline);
    }

    private void Coin(int frame)
    {
        float width = frame switch { 0 => 6.9f, 2 => 1.8f, _ => 5 };
        Ball(11.5f, 11.5f, width, 7.1f, Gold);
        Ball(11.5f, 11.5f, width * 0.68f, 5.2f, [Gold[1], Gold[1], Gold[0]]);
        Line(11.5f, 9, 11.5f, 14, 1.2f, Gold[2]);
    }

    private void Oak()
    {
        Line(11.5f, 13, 11.5f, 20, 3.4f, Bark[1]);
        Ball(11.5f, 7, 6, 5.4f, Leaf);
        Ball(16, 11.5f, 5, 4.4f, Leaf);
        Ball(7.5f, 11.5f, 5, 4.4f, Leaf);
    }

    private void Spruce()
    {
        Line(11.5f, 17, 11.5f, 21, 2, Bark[0]);
        Cone(11.5f, 8, 18, 8.5f, Pine);
        Cone(11.5f, 4, 13, 6.5f, Pine);
        Cone(11.5f, 1, 8, 4.5f, Pine);
    }

    private void Boulder()
    {
        Ball(10, 14.5f, 7.5f, 6.5f, Stone);
        Ball(17, 18, 4.4f, 3.4f, Stone);
        Ball(5.5f, 20, 3.4f, 1.6f, Leaf);
    }

    private void Mushroom()
    {
        Ball(11.5f, 17, 3.2f, 4.8f, White);
        Ball(11.5f, 10, 8.5f, 5, Red);
        Ball(8, 8.5f, 1.6f, 1.4f, White);
        Ball(14, 7.5f, 1.4f, 1.1f, White);
        Ball(15.5f, 11.5f, 1.6f, 1.4f, White);
    }

    private void Control()
    {
        Line(5.5f, 2, 5.5f, 21, 1.4f, Bark[1]);
        sheet.Box(origin + new Vector2(12.5f, 8.5f), new(5.5f), 0, White[1]);
        sheet.Fill(origin + new Vector2(7, 3), origin + new Vector2(17, 13), 0xF87820, p => p.X + p.Y > origin.X + origin.Y + 21);
    }

    private void Tent()
    {
        Cone(11.5f, 4, 20, 10, Gold);
        Cone(11.5f, 11, 20, 3.5f, [Bark[0], Bark[0], Bark[0]]);
        Line(12, 2, 14, 2, 1.2f, Red[1]);
        Line(11.5f, 2, 11.5f, 5, 1.2f, Bark[1]);
    }

    private void Campfire()
    {
        Line(5, 20, 18, 17, 2.8f, Bark[0]);
        Line(5, 17, 18, 20, 2.8f, Bark[1]);
        Cone(12.5f, 2, 13, 4.5f, Red);
        Cone(8.5f, 6, 13, 2.5f, Red);
        Ball(11.5f, 13.5f, 5.2f, 4, Red);
        Cone(11.5f, 7, 14, 2.8f, Gold);
        Ball(11.5f, 14.5f, 2.8f, 2.5f, Gold);
    }

    private void Compass()
    {
        Ball(11.5f, 11.5f, 9, 9, Blue);
        Ball(11.5f, 11.5f, 6.6f, 6.6f, [White[2], White[1], White[0]]);
        Line(11.5f, 11.5f, 8.5f, 14.5f, 1.8f, Stone[0]);
        Line(11.5f, 11.5f, 14.5f, 8.5f, 1.8f, Red[1]);
    }

    private void Line(float x0, float y0, float x1, float y1, float width, int ink) =>
        sheet.Line(origin + new Vector2(x0, y0), origin + new Vector2(x1, y1), width, ink);

    private void Ball(float x, float y, float radiusX, float radiusY, int[] ramp) => Paint(ramp, p =>
    {
        p = (p - new Vector2(x, y)) / new Vector2(radiusX, radiusY);
        return p.Length() > 1 ? null : Vector2.Distance(p, new(-0.35f, -0.45f)) switch { < 0.48f => 2, < 1.15f => 1, _ => 0 };
    });

    private void Cone(float x, float top, float bottom, float radius, int[] ramp) => Paint(ramp, p =>
        p.Y <= top || p.Y > bottom
            ? null
            : ((p.X - x) * (bottom - top) / (radius * (p.Y - top))) switch { < -1 or > 1 => null, < -0.4f => 2, < 0.35f => 1, _ => 0 });

    private void Paint(int[] ramp, Func<Vector2, int?> tone)
    {
        for (int i = 0; i < ramp.Length; i++)
        {
            sheet.Fill(origin, origin + new Vector2(Cell - 2), ramp[i], p => tone(p - origin) == i);
        }
    }
}
