using AssetPipeline;
using SampleGame.Drawing;
using SampleGame.Rules;

namespace SampleGame.World;

/// <summary>The score, the clock, the minimap and the controls.</summary>
internal sealed class Hud(TextureLedger ledger)
{
    private const float Margin = 20;

    private static readonly Vector4 Lime = new(0.88f, 1, 0.45f, 1);
    private static readonly (string Key, string Action)[] Controls =
        [("WASD", "run"), ("R", "restart"), ("Tab", "textures"), ("2-6", "compare codecs"), ("Esc", "quit")];

    private readonly GpuTexture portrait = ledger.Load(Assets.Hud.Portrait),
        icons = ledger.Load(Assets.Hud.Icons), minimap = ledger.Load(Assets.Hud.Minimap);

    public void Draw(Canvas canvas, Round round, float? best, bool playsItself)
    {
        DrawScore(canvas, round);
        DrawMinimap(canvas, round);
        DrawControls(canvas, playsItself);
        if (round.IsWon)
        {
            var panel = Rect.Around(canvas.Size * new Vector2(0.5f, 0.3f), new(440, 132));
            canvas.Fill(panel, Colors.Glass, 18);
            Centred("The inn is lit!", 20, 38, Colors.Accent);
            Centred(
                best is float record ? $"{Clock(round.Seconds)}, and your best is {Clock(record)}" : Clock(round.Seconds),
                68,
                20,
                Colors.Text);
            Centred("Press R to play again", 98, 16, Colors.Faint);

            void Centred(string line, float y, float height, Vector4 ink) =>
                canvas.Text(line, new(panel.Center.X - (Canvas.TextWidth(line, height) / 2), panel.Position.Y + y), height, ink);
        }
    }

    private static string Clock(float seconds) => $"{(int)seconds / 60}:{(int)seconds % 60:00}.{(int)(seconds * 10) % 10}";

    private static void DrawControls(Canvas canvas, bool playsItself)
    {
        const float Line = 15;
        var pen = new Vector2(Margin, canvas.Size.Y - Margin - 20);
        foreach ((string key, string action) in Controls)
        {
            float width = Canvas.TextWidth(key, Line) + 14;
            canvas.Fill(new(pen - new Vector2(0, 4), new(width, 23)), Colors.Text with { W = 0.85f }, 6);
            canvas.Text(key, pen + new Vector2(7, 0), Line, Colors.Background);
            canvas.Text(action, pen + new Vector2(width + 7, 0), Line, Colors.Text);
            pen.X += width + Canvas.TextWidth(action, Line) + 26;
        }

        canvas.Text(playsItself ? "Playing by itself" : "", pen + new Vector2(8, 0), Line, Colors.Accent);
    }

    private void DrawScore(Canvas canvas, Round round)
    {
        canvas.Fill(new(Margin + 4, Margin + 4, 392, 64), Colors.Glass, 32);
        canvas.Image(portrait, new(Margin, Margin, 72, 72));
        canvas.Text(
            round.Caught < Round.FireflyCount ? "Gather the fireflies" : "Take them to the inn",
            new(Margin + 85, Margin + 13),
            19,
            Colors.Text);
        canvas.Text(Clock(round.Seconds), new(Margin + 370 - Canvas.TextWidth(Clock(round.Seconds), 19), Margin + 13), 19, Colors.Accent);
        for (int i = 0; i < Round.FireflyCount; i++)
        {
            canvas.Image(icons, new(Margin + 84 + (i * 24), Margin + 38, 24, 24), new(i < round.Caught ? 0 : 0.5f, 0, 0.5f, 1));
        }
    }

    private void DrawMinimap(Canvas canvas, Round round)
    {
        var size = new Vector2(160, 120);
        var map = new Rect(canvas.Size - size - new Vector2(Margin), size);
        canvas.Image(minimap, map);
        foreach (Firefly firefly in round.Fireflies.Where(firefly => !firefly.IsCaught))
        {
            Dot(firefly.At, 2.5f, Lime);
        }

        Dot(round.Mouse, 5.5f, Colors.Text);
        Dot(round.Mouse, 3.5f, Colors.Sky);

        void Dot(Vector2 at, float radius, Vector4 ink)
        {
            Vector2 share = (at - Glade.MapArea.AsVector2()) / new Vector2(Glade.MapArea.Z, Glade.MapArea.W);
            canvas.Fill(Rect.Around(map.Position + (share * size), new(radius * 2)), ink, radius);
        }
    }
}
