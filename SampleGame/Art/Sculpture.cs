using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>A colour for each point of a surface, from 0 to 1 on both axes.</summary>
internal sealed record Paint(Func<Vector2, Vector3> Color, bool Glows = false)
{
    /// <summary>A gradient from one end of a surface to the other.</summary>
    public static Paint Of(params int[] colors) => new(p => Ramp(p.Y, colors));
}

/// <summary>A model made of curved sheets. It is saved as an OBJ file, with an atlas that has a square for each paint.</summary>
internal sealed class Sculpture(int cell)
{
    private const int Gutter = 4;

    private readonly List<(Paint Paint, int Columns, int Rows, Func<Vector2, Vector3> Place)> sheets = [];

    /// <summary>Applies to what is added next.</summary>
    public Matrix4x4 Frame { get; set; } = Matrix4x4.Identity;

    /// <summary>Turns a profile, given as radius and height from the top down, about the y axis.</summary>
    public void Lathe(
        Paint paint, int columns, int rows, Func<float, Vector2> profile, Matrix4x4? placement = null) => Add(paint, columns, rows, p =>
        Vector3.Transform(
            new(-profile(p.Y).X * Sin(p.X % 1 * Tau), profile(p.Y).Y, -profile(p.Y).X * Cos(p.X % 1 * Tau)),
            placement ?? Matrix4x4.Identity));

    public void Ball(Paint paint, Vector3 centre, Vector3 radii, int columns = 12, float yaw = 0) => Lathe(
        paint,
        columns,
        columns * 2 / 3,
        t => new(Sin(t * PI), Cos(t * PI)),
        Matrix4x4.CreateScale(radii) * Matrix4x4.CreateRotationY(yaw) * Matrix4x4.CreateTranslation(centre));

    /// <summary>A tube along a curve, with closed ends. With four sides it is a beam.</summary>
    public void Tube(Paint paint, float radius, int rows, Func<float, Vector3> curve, int sides = 8) => Add(paint, sides, rows + 2, p =>
    {
        float row = Round(p.Y * (rows + 2)) - 1, t = Saturate(row / rows), angle = (p.X % 1 * Tau) + (PI / 4);
        Vector3 ahead = Vector3.Normalize(curve(t + 0.001f) - curve(t - 0.001f)),
            across = Vector3.Normalize(Vector3.Cross(ahead, new(0.02f, 0.01f, 1)));
        return curve(t) + (((across * Cos(angle)) + (Vector3.Cross(across, ahead) * Sin(angle))) * (row < 0 || row > rows ? 0 : radius));
    });

    public void Rod(Paint paint, float radius, Vector3 from, Vector3 to, int sides = 8) =>
        Tube(paint, radius, 1, t => Mix(from, to, t), sides);

    public void Save(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        List<Paint> paints = [.. sheets.Select(sheet => sheet.Paint).Distinct()];
        var obj = new ObjFile($"mtllib {name}.mtl\n");
        foreach (var group in sheets.GroupBy(sheet => sheet.Paint.Glows))
        {
            obj.Append(group.Key ? "usemtl Light\n" : "usemtl Paint\n");
            foreach ((Paint paint, int columns, int rows, var place) in group)
            {
                var corner = new Vector2((paints.IndexOf(paint) * cell) + Gutter, Gutter);
                obj.Grid(columns, rows, place, p => (corner + (p * (cell - (2 * Gutter)))) / new Vector2(paints.Count * cell, cell));
            }
        }

        obj.Save(path, $"newmtl Paint\nKd 1 1 1\nmap_Kd {name}.png\nnewmtl Light\nKd 1 1 1\nKe 1 1 1\nmap_Kd {name}.png\n");
        new Picture(paints.Count * cell, cell, PngColorType.Rgb, (x, y) => new(
            paints[x / cell].Color(Vector2.Clamp(
                (new Vector2(x % cell, y) + new Vector2(0.5f - Gutter)) / (cell - (2 * Gutter)), Vector2.Zero, Vector2.One)), 1))
            .Save(Path.ChangeExtension(path, ".png"));
    }

    private void Add(Paint paint, int columns, int rows, Func<Vector2, Vector3> place)
    {
        Matrix4x4 frame = Frame;
        sheets.Add((paint, columns, rows, p => Vector3.Transform(place(p), frame)));
    }
}
