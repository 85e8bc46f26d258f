using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>
/// An inn in a toadstool, as an OBJ file and its atlas. Most of the atlas is plain, and a little is fine lettering and pattern.
/// </summary>
internal static class Toadstool
{
    private const int Side = 1024, Gutter = 6;
    private const float WallHeight = 1.5f, WallGirth = 3.5f;

    // A chart takes a point from 0 to 1, with y down, to a place on the model, to a place in its box, and from there to a colour.
    private static readonly Chart[] Charts =
    [
        new(new(8, 8), new(560, 560), 48, 16, p => Turn(p.X, 1.12f * Sin(p.Y * 1.75f), 1.5f + (0.72f * Cos(p.Y * 1.75f))), Disc, Cap),
        new(
            new(584, 8),
            new(220, 220),
            48,
            3,
            p => Turn(p.X, Mix(1.12f * Sin(1.75f), 0.4f, p.Y), Mix(1.5f + (0.72f * Cos(1.75f)), 1.49f, p.Y)),
            p => Disc(new(-p.X, 1 - (0.64f * p.Y))),
            Gills),
        new(new(584, 244), new(324, 324), 48, 6, p => Turn(p.X, 1.1f * p.Y, 0.06f - (0.14f * p.Y * p.Y * p.Y)), Disc, Lawn),
        new(
            new(8, 584),
            new(1008, 432),
            48,
            12,
            p => Turn(p.X, 0.47f + (0.13f * Sin(p.Y * p.Y * 2.2f)), WallHeight * (1 - p.Y)),
            p => p,
            Wall),
    ];

    private static readonly Ink[] Lettering =
    [
        new("THE SPOTTED CAP", new(1.75f, 0.45f), 0.0052f),
        new("beds for beetles", new(1.75f, 0.55f), 0.0034f),
        .. Notice(2.75f, "TODAY", "Acorn soup  2p", "Dew on tap  1p", "Moss pie    3p", "Clover tea  1p"),
        .. Notice(0.75f, "RULES", "No slugs after", "nine. Wipe all", "six feet. Mind", "the woodlouse."),
    ];

    public static Picture Atlas() => new(Side, Side, PngColorType.Rgb, (x, y) =>
    {
        Vector3 sum = default;
        for (int sample = 0; sample < 4; sample++)
        {
            var texel = new Vector2(x + 0.25f + (sample % 2 * 0.5f), y + 0.25f + (sample / 2 * 0.5f));
            Chart? chart = Array.Find(
                Charts, chart => InBox(texel - chart.Corner - (chart.Size / 2), (chart.Size / 2) + new Vector2(Gutter)));
            sum += chart?.Paint((texel - chart.Corner) / chart.Size) ?? Rgb(0x808080);
        }

        return new(sum / 4, 1);
    });

    public static void Save(string path)
    {
        var obj = new ObjFile("mtllib toadstool.mtl\no Toadstool\nusemtl Paint\n");
        foreach (Chart chart in Charts)
        {
            obj.Grid(chart.Columns, chart.Rows, chart.Place, point => (chart.Corner + (chart.Unwrap(point) * chart.Size)) / Side);
        }

        obj.Save(path, "newmtl Paint\nKd 1 1 1\nmap_Kd toadstool.png\n");
    }

    // Half a turn faces +z.
    private static Vector3 Turn(float turns, float radius, float height) =>
        new(-radius * Sin(turns % 1 * Tau), height, -radius * Cos(turns % 1 * Tau));

    private static Vector2 Disc(Vector2 p) => new Vector2(0.5f) + Polar(-p.X % 1 * Tau, p.Y / 2);

    private static bool InBox(Vector2 offset, Vector2 half) => Abs(offset.X) < half.X && Abs(offset.Y) < half.Y;

    private static Vector3 Cap(Vector2 p)
    {
        p = (p * 2) - Vector2.One;
        bool spot = Enumerable.Range(0, 14).Any(i =>
            Vector2.Distance(p, Polar(i * 2.4f, 0.2f * Sqrt(i + 0.4f))) < 0.07f + (0.04f * Noise.White(i, 3)));
        return spot ? Rgb(0xFFF4DC) : Mix(Rgb(0xF2622E), Rgb(0xB81E28), SmoothStep(0, 1, p.Length()));
    }

    private static Vector3 Gills(Vector2 p) => Mix(Rgb(0xE8D2A8), Rgb(0xB89868), 0.5f + (0.5f * Sin(24 * Atan2(p.Y - 0.5f, p.X - 0.5f))));

    private static Vector3 Lawn(Vector2 p) => Mix(Rgb(0x4E8A3C), Rgb(0x86B850), Saturate(0.5f + (0.5f * Noise.Smooth(p * 4))));

    private static Vector3 Wall(Vector2 p)
    {
        p *= new Vector2(WallGirth, WallHeight);
        Vector2 door = p - new Vector2(1.75f, 0.9f), window = new(Abs(p.X - 1.75f) - 1.55f, p.Y - 0.8f);
        float arch = (door.Y < 0 ? door.Length() : Abs(door.X)) - 0.2f;
        return Lettering.Any(ink => ink.Covers(p)) ? Rgb(0x30201A)
            : Vector2.Distance(door, new(0.12f, 0.22f)) < 0.02f ? Rgb(0xFFD060)
            : arch < 0 ? (Abs(((door.X + 1) * 12.5f % 1) - 0.5f) > 0.44f ? Rgb(0x1C3C48) : Rgb(0x2E7888))
            : arch < 0.03f || Abs(window.Length() - 0.13f) < 0.015f ? Rgb(0x6A4426)
            : window.Length() < 0.13f ? (Min(Abs(window.X), Abs(window.Y)) < 0.008f ? Rgb(0x6A4426) : Rgb(0xFFD878))
            : InBox(new(Abs(p.X - 1.75f) - 1, p.Y - 0.86f), new(0.3f, 0.23f)) ? Rgb(0xFFFCF2)
            : Mix(Rgb(0xF0E0BC), Rgb(0xC8AC7C), SmoothStep(0.9f, 1.5f, p.Y));
    }

    private static IEnumerable<Ink> Notice(float x, params string[] lines) =>
        lines.Select((line, i) => new Ink(line, new(x, 0.72f + (i * 0.08f)), i == 0 ? 0.004f : 0.003f));

    private sealed record Chart(
        Vector2 Corner,
        Vector2 Size,
        int Columns,
        int Rows,
        Func<Vector2, Vector3> Place,
        Func<Vector2, Vector2> Unwrap,
        Func<Vector2, Vector3> Paint);

    /// <summary>A line of text, with the middle of its baseline at <paramref name="Anchor"/>.</summary>
    private sealed record Ink(string Text, Vector2 Anchor, float Scale)
    {
        private readonly (Vector2 From, Vector2 To)[][] glyphs = [.. Text.Select(character => StrokeFont.Segments(character).ToArray())];

        public bool Covers(Vector2 point)
        {
            float x = ((point.X - Anchor.X) / Scale) + (Text.Length * StrokeFont.Advance / 2), y = (Anchor.Y - point.Y) / Scale;
            int index = (int)Floor(x / StrokeFont.Advance);
            return y is > -6 and < 17 && index >= 0 && index < glyphs.Length
                && glyphs[index].Any(line => DistanceToSegment(new(x - (index * StrokeFont.Advance) - 2, y), line.From, line.To) < 1.1f);
        }
    }
}
