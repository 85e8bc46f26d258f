using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;
using SampleGame.Scenes;

namespace SampleGame;

/// <summary>Shows one scene at a time, between a menu and a line of help. It needs a current GL context.</summary>
internal sealed class Game : IDisposable
{
    private const float MenuHeight = 60, HelpHeight = 36;

    // The number keys follow this order.
    private static readonly (string Name, Func<AssetLoader, Settings, IScene> Create)[] Scenes =
    [
        ("gallery", (assets, settings) => new Gallery(assets, settings)),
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

    public void Frame(int width, int height, Input input, float seconds)
    {
        for (int i = 0; i < Scenes.Length; i++)
        {
            current = input.Pressed.Contains(Key.Number1 + i) ? i : current;
        }

        Canvas.Begin(width, height, Colors.Background);
        var stage = new Rect(0, MenuHeight, Canvas.Size.X, Canvas.Size.Y - MenuHeight - HelpHeight);
        IScene scene = opened[current] ??= Scenes[current].Create(assets, new Settings());
        scene.Update(input, seconds, stage);
        scene.Draw(Canvas, stage);
        DrawMenu();
        DrawHelp(scene.Help);
        input.EndFrame();
    }

    public void Dispose()
    {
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

    private void DrawHelp(string help)
    {
        float top = Canvas.Size.Y - HelpHeight;
        Canvas.Fill(new(0, top, Canvas.Size.X, HelpHeight), Colors.Background);
        Canvas.Text($"{help}   1-{Scenes.Length}: scene   Esc: quit", new(24, top + 10), 16, Colors.Faint);
    }
}
