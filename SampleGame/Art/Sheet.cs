namespace SampleGame.Art;

/// <summary>A square of paper that takes flat inks, given as 0xRRGGBB, with no blending.</summary>
internal sealed class Sheet(int side)
{
    private readonly int[] inks = new int[side * side];

    public ref int this[int x, int y] => ref inks[(y * side) + x];

    public void Fill(Vector2 low, Vector2 high, int ink, Func<Vector2, bool> covers)
    {
        foreach ((int x, int y) in Texels(low, high, side).Where(p => covers(new(p.X, p.Y))))
        {
            this[x, y] = ink;
        }
    }

    public void Line(Vector2 from, Vector2 to, float width, int ink) => Fill(
        Vector2.Min(from, to) - new Vector2(width),
        Vector2.Max(from, to) + new Vector2(width),
        ink,
        p => DistanceToSegment(p, from, to) <= width / 2);

    /// <summary>Draws a path, which with a <paramref name="dash"/> leaves out one segment in so many.</summary>
    public void Path(IReadOnlyList<Vector2> points, float width, int ink, int dash = int.MaxValue)
    {
        foreach (int i in Enumerable.Range(1, points.Count - 1).Where(i => i % dash != 0))
        {
            Line(points[i - 1], points[i], width, ink);
        }
    }

    public void Ring(Vector2 centre, float radius, float width, int ink) =>
        Fill(
            centre - new Vector2(radius + width),
            centre + new Vector2(radius + width),
            ink,
            p => Abs(Vector2.Distance(p, centre) - radius) <= width / 2);

    public void Box(Vector2 centre, Vector2 halfSize, float angle, int ink)
    {
        var reach = new Vector2(halfSize.Length());
        var turn = Matrix3x2.CreateRotation(-angle);
        Fill(
            centre - reach,
            centre + reach,
            ink,
            p => Vector2.LessThanOrEqualAll(Vector2.Abs(Vector2.Transform(p - centre, turn)), halfSize));
    }

    /// <summary>Writes centred text, whose capitals are <paramref name="height"/> tall, over a halo if one is given.</summary>
    public void Text(string text, Vector2 centre, float height, int ink, int? halo = null)
    {
        float scale = height / 14;
        if (halo is int haloInk)
        {
            Write((2 * scale) + 7, haloInk);
        }

        Write(2 * scale, ink);

        void Write(float width, int pen)
        {
            for (int i = 0; i < text.Length; i++)
            {
                var offset = new Vector2(((i - (text.Length / 2f)) * StrokeFont.Advance) + 2, -7);
                foreach ((Vector2 from, Vector2 to) in StrokeFont.Segments(text[i]))
                {
                    Line(
                        centre + ((from + offset) * new Vector2(scale, -scale)),
                        centre + ((to + offset) * new Vector2(scale, -scale)),
                        width,
                        pen);
                }
            }
        }
    }
}
