namespace SampleGame.Art;

/// <summary>Plants seen from the side. Each is 1 tall and stands on the origin, with y up.</summary>
internal sealed class Foliage(int width, int height)
{
    private const int Cell = 256;

    private static readonly Vector3 Root = Rgb(0x28584C), Leaf = Rgb(0x5C9C54), Tip = Rgb(0xB4CC68);

    private readonly Cutout sheet = new(width, height);
    private readonly Random random = new(5);

    /// <summary>One row, in the order of the game's <c>Plant</c>.</summary>
    public static Picture Plants()
    {
        var art = new Foliage(Cell * 6, Cell);
        Action[] cells = [() => art.Grass(34, 0.95f), art.Daisies, art.Lupins, art.Fern, art.Reeds, art.Oats];
        for (int i = 0; i < cells.Length; i++)
        {
            art.sheet.Frame = new(Cell, 0, 0, -Cell, (i + 0.5f) * Cell, Cell);
            cells[i]();
        }

        return art.sheet.ToPicture();
    }

    public static Picture Pine()
    {
        var art = new Foliage(384, 768);
        art.sheet.Frame = new(768, 0, 0, -768, 192, 768);
        art.sheet.Stroke(default, new(0, 0.99f), default, 0.011f, Rgb(0x382C34), Rgb(0x24443C));
        for (float y = 0.12f; y < 0.97f; y += 0.016f + (0.04f * (1 - y)))
        {
            Array.ForEach(
                [-1, 1, -0.55f, 0.55f],
                side => art.Bough(y + art.Between(-0.012f, 0.012f), side * (0.012f + (0.235f * (1 - y))) * art.Between(0.7f, 1)));
        }

        return art.sheet.ToPicture();
    }

    private float Between(float low, float high) => random.Between(low, high);

    private void Bough(float y, float reach)
    {
        Vector3 dark = Rgb(0x143C44), light = Mix(Rgb(0x286458), Rgb(0x70A060), reach < 0 ? Between(0.2f, 1) : Between(0, 0.4f));
        var along = sheet.Stroke(new(0, y), new(reach, -Abs(reach) * 0.8f), new(0, Abs(reach) * 0.45f), 0.004f, dark, dark);
        for (float t = 0; t < 1; t += 0.002f / Abs(reach))
        {
            float length = (0.016f + (Abs(reach) * 0.3f * (1.1f - t))) * Between(0.5f, 1.2f);
            sheet.Stroke(
                along(t),
                new(Sign(reach) * length * Between(0.1f, 0.9f), -length * Between(-0.3f, 1)),
                default,
                0.0028f,
                dark,
                Mix(dark, light, t + 0.2f));
        }
    }

    private void Grass(int blades, float tallest)
    {
        for (int i = 0; i < blades; i++)
        {
            float x = Between(-0.3f, 0.3f), tall = tallest * Between(0.45f, 1), tone = 0.75f + (0.25f * i / blades);
            sheet.Stroke(
                new(x, x * x),
                new(x * 0.1f, tall * 1.1f),
                new(Between(-0.15f, 0.15f), -tall * 0.2f),
                Between(0.011f, 0.019f),
                Root * tone,
                Mix(Leaf, Tip, Between(0.2f, 1)) * tone);
        }
    }

    private Func<float, Vector2> Stalk(float x, float tall, float radius = 0.008f) =>
        sheet.Stroke(new(x * 0.6f, 0), new(x * 0.3f, tall), new((x * 0.2f) + Between(-0.05f, 0.05f), 0), radius, Root, Leaf);

    private void Daisies()
    {
        Grass(14, 0.6f);
        for (int i = 0; i < 5; i++)
        {
            Vector2 head = Stalk((i - 2) * 0.15f, Between(0.5f, 0.88f))(0.97f);
            for (int petal = 0; petal < 10; petal++)
            {
                sheet.Stroke(
                    head, Polar(petal * Tau / 10, 0.085f) * new Vector2(1, 0.7f), default, 0.017f, Rgb(0xE8DCE8), Vector3.One, leaf: true);
            }

            sheet.Dot(head, 0.022f, Rgb(0xFFC040));
        }
    }

    private void Lupins()
    {
        Grass(12, 0.45f);
        for (int i = 0; i < 3; i++)
        {
            var along = Stalk((i - 1) * 0.22f, i == 1 ? 0.96f : Between(0.65f, 0.8f));
            for (float t = 0.45f; t < 1; t += 0.008f)
            {
                sheet.Dot(
                    along(t) + new Vector2(Between(-0.1f, 0.1f) * (1.03f - t), 0),
                    0.024f * (1.4f - t),
                    Mix(Rgb(0x7058D0), Rgb(0xF4B0F0), t * Between(0.3f, 1)));
            }
        }
    }

    private void Fern()
    {
        foreach (float side in (float[])[0.35f, -0.6f, 0.85f, -1])
        {
            var along = sheet.Stroke(
                default, new(side * 0.12f, 1.5f - (Abs(side) * 0.3f)), new(side * 0.32f, -0.55f - (Abs(side) * 0.3f)), 0.007f, Root, Leaf);
            for (float t = 0.15f; t < 0.99f; t += 0.04f)
            {
                Vector2 ahead = Vector2.Normalize(along(t + 0.01f) - along(t)), across = new(-ahead.Y, ahead.X);
                float length = 0.085f * Sin(0.5f + (t * 2.5f));
                Array.ForEach(
                    [across, -across],
                    way => sheet.Stroke(
                        along(t), (way + (ahead * 0.4f)) * length, default, 0.009f, Mix(Root, Leaf, t), Mix(Leaf, Tip, t), leaf: true));
            }
        }
    }

    private void Reeds()
    {
        for (int i = 0; i < 11; i++)
        {
            var along = Stalk(Between(-0.27f, 0.27f), Between(0.55f, 0.97f), i % 3 == 0 ? 0.006f : 0.011f);
            for (float t = 0.76f; i % 3 == 0 && t < 0.91f; t += 0.004f)
            {
                sheet.Dot(along(t), 0.016f, Rgb(0x784830));
            }
        }
    }

    private void Oats()
    {
        Grass(16, 0.6f);
        for (int i = 0; i < 6; i++)
        {
            var along = Stalk(Between(-0.3f, 0.3f), Between(0.65f, 0.9f), 0.006f);
            for (float t = 0.76f; t < 1; t += 0.025f)
            {
                sheet.Stroke(along(t), Polar((PI / 2) + Between(-0.7f, 0.7f), 0.06f), default, 0.009f, Tip, Rgb(0xF0D898), leaf: true);
            }
        }
    }
}
