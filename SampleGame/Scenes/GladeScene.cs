using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;
using SampleGame.Rules;
using SampleGame.World;

namespace SampleGame.Scenes;

/// <summary>The game. It passes the keys to the rules, and the rules' state to the view.</summary>
internal sealed class GladeScene : IScene, IDisposable
{
    private readonly Camera camera = new();
    private readonly RenderTarget target = new();
    private readonly DynamicResolution resolution = new();
    private readonly Assets.Shaders.VignetteShader vignette;
    private readonly Session session;
    private readonly GladeView view;
    private readonly Hud hud;

    // At 0 the resolution follows the frame rate.
    private readonly float fixedResolution;
    private bool showsTextures;
    private float time;

    public GladeScene(AssetLoader assets, Settings settings)
    {
        session = new((int)settings.Number("seed", 1));
        fixedResolution = Math.Clamp(settings.Number("resolution", 0), 0, 2);
        showsTextures = settings.Choice("textures", ["off", "on"], "off") == 1;
        Textures = new(assets);
        view = new(assets, Textures);
        hud = new(Textures);
        Textures.Load(Assets.Fonts.Mono);
        vignette = assets.Load(Assets.Shaders.Vignette);
    }

    public string? Help => null;

    public TextureLedger Textures { get; }

    public void Update(Input input, float seconds, Rect stage)
    {
        showsTextures ^= input.Pressed.Contains(Key.Tab);
        if (input.Pressed.Contains(Key.R))
        {
            session.Restart();
        }

        var steering = new Vector2(
            input.Axis(Key.A, Key.D) + input.Axis(Key.Left, Key.Right), input.Axis(Key.W, Key.S) + input.Axis(Key.Up, Key.Down));
        session.Advance(steering, seconds);
        camera.Follow(session.Round.Mouse, stage.Size.X / stage.Size.Y, seconds);
        resolution.Observe(seconds);
        time += seconds;
    }

    public void Draw(Canvas canvas, Rect stage)
    {
        float scale = canvas.PixelsPerUnit * (fixedResolution > 0 ? fixedResolution : resolution.Scale);
        target.Draw(stage.Size * scale, () => view.Draw(canvas, camera, session.Round, time));

        canvas.Resume();
        vignette.Image = target.Texture;
        vignette.Source = new(0, 1, 1, -1);
        vignette.Target = canvas.ToClipSpace(stage);
        canvas.Quad(vignette);
        hud.Draw(canvas, session.Round, session.Best, session.PlaysItself);
        if (showsTextures)
        {
            Textures.Draw(canvas);
        }
    }

    public void Dispose()
    {
        view.Dispose();
        target.Dispose();
    }
}
