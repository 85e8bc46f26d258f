using SampleGame.Rules;

namespace SampleGame.World;

/// <summary>Where the plants grow. Near ones come first, so that the depth test spares those behind.</summary>
internal static class Planting
{
    public const int Kinds = (int)Plant.Oats + 1;

    private const float TileSide = 0.75f;

    private enum Plant { Grass, Daisies, Lupins, Fern, Reeds, Oats }

    public static IEnumerable<Billboard> Pines =>
        Glade.Pines.Select(pine => new Billboard(pine.At.Raised(-0.2f), pine.Height, Vector3.One, 0));

    public static IEnumerable<Billboard> Plants()
    {
        var random = new Random(2);
        return Enumerable.Range(0, 4500).Select(_ => Sow(random)).OfType<Billboard>().OrderByDescending(plant => plant.At.Z);
    }

    /// <summary>Squares of land: those of the paths and the beach, or the rest, where grass hides the ground.</summary>
    public static IEnumerable<Billboard> Tiles(bool bare) =>
        from column in Enumerable.Range(0, (int)(Glade.GroundArea.Z / TileSide))
        from row in Enumerable.Range(0, (int)(Glade.GroundArea.W / TileSide))
        let corner = Glade.GroundArea.AsVector2() + (new Vector2(column, row) * TileSide)
        let middle = corner + new Vector2(TileSide / 2)
        where Glade.Inland(middle) > -0.8f && bare == (Glade.Inland(middle) < 1.2f || Glade.DistanceToPath(middle) < 1.1f)
        select new Billboard(corner.Raised(), TileSide, default, 0);

    private static Billboard? Sow(Random random)
    {
        float z = -11 + (17 * random.NextSingle()), luck = random.NextSingle();
        var at = new Vector2(((2 * random.NextSingle()) - 1) * (12 - (z * 0.6f)), z);
        float inland = Glade.Inland(at), verge = Glade.DistanceToPath(at),
            drift = MathF.Sin((at.X * 0.9f) + 1) * MathF.Sin((at.Y * 1.1f) + (at.X * 0.3f));
        bool wild = at.X < Glade.Min.X + 0.6f || at.X > Glade.Max.X - 0.6f || (at.Y > Glade.Max.Y + 0.5f && verge > 2);
        (Plant kind, float height) =
            inland < 0.5f ? (Plant.Reeds, inland > -0.7f && verge > 1.6f && luck < (wild ? 0.5f : 0.1f) ? 1.1f : 0)
            : verge < 0.75f ? (Plant.Grass, 0)
            : luck < 0.14f && drift > 0.35f ? (Plant.Lupins, wild ? 0.9f : 0.65f)
            : luck < 0.13f && drift < -0.3f ? (Plant.Daisies, 0.5f)
            : luck > 0.93f && wild && MathF.Abs(at.X) > 3.2f ? (Plant.Fern, 0.9f)
            : luck > 0.82f && verge > 1.3f ? (Plant.Oats, wild ? 0.7f : 0.5f)
            : (Plant.Grass, wild ? 0.52f : 0.33f + (0.08f * drift));

        // The foreground is dark, to frame the glade.
        Vector3 tint = Vector3.Lerp(new(0.6f, 0.9f, 1), new(1.1f, 1, 0.8f), (0.5f * random.NextSingle()) + 0.25f - (0.25f * drift))
            * Math.Clamp((5.8f - z) / 3, 0.3f, 1);
        return height == 0 ? null : new(at.Raised(), height * (0.75f + (0.5f * random.NextSingle())), tint, (int)kind);
    }
}
