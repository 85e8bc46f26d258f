using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;
using SampleGame.Scenes;

namespace SampleGame;

/// <summary>
/// Shows one scene at a time: the game, or a comparison between a menu and a line of help. It needs a current GL context.
/// </summary>
internal sealed class Game : IDisposable
{
    private const float MenuHeight = 60, HelpHeight = 36;

    // The number keys follow this order.
    private static readonly (string Name, Func<AssetLoader, Settings, IScene> Create)[] Scenes =
    [
        ("glade", (assets, settings) => new GladeScene(assets, settings)),
        ("viewer", (assets, settings) => new Viewer(assets, settings)),
        ("map", (assets, settings) => new MapScene(assets, settings)),
        ("photo", (assets, settings) => new PhotoScene(assets, settings)),
        ("ground", (assets, settings) => new GroundScene(assets, settings)),
        ("model", (assets, settings) => new ModelScene(assets, settings)),
    ];

    private readonly AssetLoader assets = new(new OpenTKGraphics());
    private readonly IScene?[] opened = new IScene?[Scenes.Length];
    private int current;

    public Game(Options options)
    {
        Canvas = new Canvas(assets);
        current = Array.IndexOf(SceneNames, options.Scene);
        opened[current] = Scenes[current].Create(assets, options.Settings);
        options.Settings.CheckAllKnown();
    }

    public static string[] SceneNames => [.. Scenes.Select(scene => scene.Name)];

    public Canvas Canvas { get; }

    /// <summary>A line for each texture that the game proper has loaded.</summary>
    public IEnumerable<string> TextureLines => opened.OfType<GladeScene>().SelectMany(glade => glade.Textures.Lines);

    private IScene Scene => opened[current] ??= Scenes[current].Create(assets, new Settings());

    private Rect Stage =>
        Scene.Help is null ? new(Vector2.Zero, Canvas.Size) : new(0, MenuHeight, Canvas.Size.X, Canvas.Size.Y - MenuHeight - HelpHeight);

    public void Update(int width, int height, Input input, float seconds)
    {
        for (int i = 0; i < Scenes.Length; i++)
        {
            current = input.Pressed.Contains(Key.Number1 + i) ? i : current;
        }

        // In a Debug build, this brings in the images and shaders that are saved while the game runs.
        assets.Reload();
        Canvas.Resize(width, height);
        Scene.Update(input, seconds, Stage);
        input.EndFrame();
    }

    public void Draw()
    {
        Canvas.Begin(Colors.Background);
        Scene.Draw(Canvas, Stage);
        if (Scene.Help is string help)
        {
            DrawMenu();
            DrawHelp(help);
        }

        DrawReloadErrors();
    }

    public void Dispose()
    {
        foreach (IDisposable scene in opened.OfType<IDisposable>())
        {
            scene.Dispose();
        }

        Canvas.Dispose();
        assets.Dispose();
    }

    private void DrawMenu()
    {
        Canvas.Fill(new(0, 0, Canvas.Size.X, MenuHeight), Colors.Background);
        Canvas.Text("AssetPipeline", new(24, 17), 28, Colors.Text);
        float x = 260;
        for (int i = 0; i < Scenes.Length; i++)
        {
            string label = $"{i + 1} {Scenes[i].Name}";
            Canvas.Text(label, new(x, 24), 18, i == current ? Colors.Accent : Colors.Faint);
            x += Canvas.TextWidth(label, 18) + 28;
        }
    }

    private void DrawReloadErrors()
    {
        const float Top = 104, Line = 16, Pitch = 22, Margin = 24;
        int columns = (int)((Canvas.Size.X - (2 * Margin)) / Canvas.TextWidth(" ", Line));
        foreach ((int row, char[] line) in assets.ReloadErrors.SelectMany(error => error.Chunk(columns)).Take(12).Index())
        {
            Canvas.Fill(new(0, Top + (row * Pitch), Canvas.Size.X, Pitch), Colors.Alarm);
            Canvas.Text(new(line), new(Margin, Top + (row * Pitch) + 3), Line, Colors.Text);
        }
    }

    private void DrawHelp(string help)
    {
        float top = Canvas.Size.Y - HelpHeight;
        Canvas.Fill(new(0, top, Canvas.Size.X, HelpHeight), Colors.Background);
        Canvas.Text($"{help}   1-{Scenes.Length}: scene   Esc: quit", new(24, top + 10), 16, Colors.Faint);
    }
}
