using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>An orienteering map, printed in a dozen flat inks. A texel is a metre.</summary>
internal sealed class ValleyMap
{
    private const int Side = 4096, Margin = 72;
    private const int Paper = 0xFDFBF3, Field = 0xFFC65C, Heath = 0xFFE5A8, Wood = 0xCBE7B4, Thicket = 0x86C880, Garden = 0xB4BE58;
    private const int Water = 0x8AD2F0, Blue = 0x1C8FCE, Brown = 0xBE6A28, Road = 0xE8A274, Black = 0x24211F, Purple = 0xC0269A;

    private readonly Terrain terrain = new();
    private readonly Sheet sheet = new(Side);
    private readonly Random random = new(11);
    private readonly (string Name, Vector2 At, Vector2 LabelOffset)[] villages;

    public ValleyMap() => villages =
    [
        ("Aldermere", Dry(700, 1900), new(30, 140)),
        ("Birchby", Dry(2000, 1350), new(160, 80)),
        ("Cold Harbour", Dry(3350, 2350), new(-350, -60)),
        ("Dunfold", Dry(1900, 3150), new(250, 40)), ("Eastcote", Dry(3300, 750), new(280, 0)),
    ];

    public Picture Draw()
    {
        Parallel.For(0, Side * Side, i => sheet[i % Side, i / Side] = Ground(new(i % Side, i / Side)));
        foreach (List<Vector2> stream in terrain.Streams())
        {
            sheet.Path(stream, 4, Blue);
        }

        DrawRocks();
        DrawRoads();
        DrawCourse();
        foreach ((string name, Vector2 at, Vector2 offset) in villages)
        {
            sheet.Text(name, at + offset, 44, Black, Paper);
        }

        sheet.Text("L O N G   W A T E R", new(1720, 2250), 56, Blue);
        DrawFrame();
        return new(Side, Side, PngColorType.Rgb, (x, y) => new(Rgb(sheet[x, y]), 1)) { Filter = PngFilterMethod.None };
    }

    /// <summary>The nearest place that is well above the lakes.</summary>
    private Vector2 Dry(float x, float y) =>
        Enumerable.Range(0, 4000).Select(i => new Vector2(x, y) + Polar(i * 2.4f, 14 * Sqrt(i))).First(p => terrain.Height(p) > 9);

    private int Ground(Vector2 p)
    {
        const float Interval = 5;
        float height = terrain.Height(p), slope = terrain.Gradient(p).Length(), level = Round(height / Interval);
        if (level >= 0 && Abs(height - (level * Interval)) < slope * (level % 5 == 0 ? 2.4f : 1.2f))
        {
            return level == 0 ? Blue : Brown;
        }

        if (height < 0)
        {
            return Water;
        }

        if (height < 3.5f && Noise.Smooth(p / 420) > 0.15f)
        {
            return p.Y % 14 < 3 ? Blue : Paper;
        }

        float village = float.MaxValue;
        foreach ((_, Vector2 at, _) in villages)
        {
            village = Min(village, Vector2.Distance(at, p));
        }

        float open = Noise.Fractal((p / 520) + new Vector2(31), 4)
            + (0.75f * SmoothStep(520, 60, village)) + (0.5f * SmoothStep(55, 85, height));
        if (open > 0.26f)
        {
            return height < 48 && open > 0.36f ? Field : Heath;
        }

        return Noise.Fractal((p / 380) - new Vector2(17), 4) switch { > 0.3f => Thicket, > 0.03f => Wood, _ => Paper };
    }

    private void DrawRocks()
    {
        for (int i = 0; i < 5000; i++)
        {
            var p = new Vector2(random.Between(0, Side), random.Between(0, Side));
            if (terrain.Height(p) > 12 && terrain.Gradient(p).Length() > 0.2f && i % 2 == 0)
            {
                // A cliff follows the contour, with its tags pointing downhill.
                for (int tag = 0; tag < 5; tag++)
                {
                    Vector2 down = -Vector2.Normalize(terrain.Gradient(p));
                    sheet.Line(p, p + (down * 12), 3, Black);
                    sheet.Line(p, p += new Vector2(down.Y, -down.X) * (tag < 4 ? 10 : 0), 5, Black);
                }
            }
            else if (terrain.Height(p) > 6 && Noise.Smooth(p / 300) > 0.45f)
            {
                sheet.Line(p, p, random.Between(8, 13), i % 3 == 0 ? Brown : Black);
            }
        }
    }

    private void DrawRoads()
    {
        Vector2[] at = [.. villages.Select(village => village.At)];
        (Vector2, Vector2)[] main =
        [
            (new(0, 1400), at[0]),
            (at[0], at[1]),
            (at[1], at[4]),
            (at[4], new(4090, 400)),
            (at[4], at[2]),
            (at[2], at[3]),
            (at[3], new(1500, 4090)),
        ];
        (Vector2, Vector2)[] minor =
            [(at[0], at[3]), (at[1], new(1500, 0)), (at[0], new(600, 0)), (at[2], new(3600, 4090)), (at[2], new(4090, 2900))];
        foreach ((Vector2 from, Vector2 to) in minor)
        {
            sheet.Path(terrain.Route(from, to), 5, Black, dash: 5);
        }

        List<Vector2>[] roads = [.. main.Select(ends => terrain.Route(ends.Item1, ends.Item2))];
        List<(Vector2 At, float Angle)> houses = [];
        foreach (List<Vector2> road in roads)
        {
            for (int i = 1; i < road.Count; i++)
            {
                float angle = Atan2(road[i].Y - road[i - 1].Y, road[i].X - road[i - 1].X);
                Vector2 p = road[i] + Polar(angle + (PI / 2), random.Between(34, 46) * ((random.Next(2) * 2) - 1));
                bool wanted = at.Any(village => Vector2.Distance(village, p) < 290) || random.Next(45) == 0;
                if (wanted && terrain.Height(p) > 3 && houses.All(house => Vector2.Distance(house.At, p) > 44)
                    && roads.SelectMany(points => points).All(point => Vector2.Distance(point, p) > 30))
                {
                    houses.Add((p, angle));
                }
            }
        }

        houses.ForEach(house => sheet.Box(house.At, new(30, 34), house.Angle, Garden));
        Array.ForEach(roads, road => sheet.Path(road, 20, Black));
        Array.ForEach(roads, road => sheet.Path(road, 13, Road));
        foreach ((Vector2 p, float angle) in houses)
        {
            sheet.Box(p, new(random.Between(11, 18), 8), angle, Black);
            sheet.Box(p + Polar(angle + random.Next(4) + 0.5f, 8), new(6, 9), angle, Black);
        }
    }

    private void DrawCourse()
    {
        Vector2[] controls =
        [
            Dry(1150, 1350), Dry(1300, 600), Dry(2150, 750), Dry(2750, 1150), Dry(3650, 1500),
            Dry(3550, 3150), Dry(2700, 3550), Dry(2350, 2650), Dry(1200, 3500), Dry(600, 2850),
        ];
        sheet.Path([.. Enumerable.Range(0, 4).Select(corner => controls[0] + Polar((corner * Tau / 3) - 1.37f, 56))], 8, Purple);
        for (int i = 1; i < controls.Length; i++)
        {
            Vector2 gap = Vector2.Normalize(controls[i] - controls[i - 1]) * 66;
            sheet.Line(controls[i - 1] + gap, controls[i] - gap, 8, Purple);
            sheet.Ring(controls[i], 50, 8, Purple);
            if (i < controls.Length - 1)
            {
                sheet.Text($"{i}", controls[i] + new Vector2(gap.Y, -gap.X) + gap, 62, Purple, Paper);
            }
        }

        sheet.Ring(controls[^1], 34, 8, Purple);
    }

    private void DrawFrame()
    {
        for (int at = 512; at < Side; at += 512)
        {
            sheet.Line(new(at, 0), new(at, Side), 2, Blue);
            sheet.Line(new(0, at), new(Side, at), 2, Blue);
        }

        sheet.Fill(Vector2.Zero, new(Side), Paper, p => Min(Min(p.X, p.Y), Side - Max(p.X, p.Y)) < Margin);
        sheet.Path([new(Margin), new(Side - Margin, Margin), new(Side - Margin), new(Margin, Side - Margin), new(Margin)], 6, Black);
        for (int i = 0; i < 8; i++)
        {
            foreach (int edge in (int[])[Margin / 2, Side - (Margin / 2)])
            {
                sheet.Text($"{(char)('A' + i)}", new((i * 512) + 256, edge), 30, Blue);
                sheet.Text($"{i + 1}", new(edge, (i * 512) + 256), 30, Blue);
            }
        }

        sheet.Box(new(610, 320), new(476, 186), 0, Black);
        sheet.Box(new(610, 320), new(470, 180), 0, Paper);
        sheet.Text("ALDER VALLEY", new(610, 235), 80, Black);
        sheet.Text("Long course, contours 5 m", new(610, 335), 34, Brown);
        sheet.Box(new(610, 410), new(253, 11), 0, Black);
        for (int i = 0; i <= 5; i++)
        {
            sheet.Text($"{i * 100}", new(360 + (i * 100), 455), 22, Black);
            if (i is 1 or 3)
            {
                sheet.Box(new(410 + (i * 100), 410), new(50, 8), 0, Paper);
            }
        }
    }
}
