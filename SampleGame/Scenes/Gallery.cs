using AssetPipeline;
using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>Each texture on a card, with its codec and its GPU memory.</summary>
internal sealed class Gallery : IScene
{
    private const float Gap = 12;

    private static readonly Vector2 Grid = new(8, 3);

    private readonly (TextureHandle Handle, Rect Cells, Action<Canvas, GpuTexture, Rect> Draw)[] cards;
    private readonly AssetLoader assets;
    private readonly Assets.Shaders.LitShader lit;
    private float lightAngle;

    public Gallery(AssetLoader assets, Settings settings)
    {
        this.assets = assets;
        lightAngle = float.DegreesToRadians(settings.Number("light", 135));
        lit = assets.Load(Assets.Shaders.Lit);
        lit.Normals = assets.Load(Assets.Ground.PebblesNormal);
        lit.Roughness = assets.Load(Assets.Ground.PebblesRoughness);
        cards =
        [
            (Assets.Maps.Valley, new(0, 0, 3, 3), DrawCorner),
            (Assets.Pictures.Lake, new(3, 0, 3, 2), DrawCropped),
            (Assets.Sprites.Sheet, new(6, 0, 2, 2), DrawWhole),
            (Assets.Ground.Pebbles, new(3, 2, 1, 1), DrawLit),
            (Assets.Ground.PebblesNormal, new(4, 2, 1, 1), DrawCropped),
            (Assets.Ground.PebblesRoughness, new(5, 2, 1, 1), DrawCropped),
            (Assets.Sprites.Cloud, new(6, 2, 1, 1), DrawWhole),
            (Assets.Fonts.Mono, new(7, 2, 1, 1), DrawCropped),
        ];
    }

    public string Help => $"{cards.Length} textures in {Captions.Bytes(cards.Sum(card => assets.Load(card.Handle).GpuBytes))} of GPU memory";

    public void Update(Input input, float seconds, Rect stage) => lightAngle += seconds;

    public void Draw(Canvas canvas, Rect stage)
    {
        Rect wall = stage.Inset(24 - (Gap / 2), -Gap / 2);
        Vector2 cell = wall.Size / Grid;
        foreach ((TextureHandle handle, Rect cells, var draw) in cards)
        {
            // Loading a handle again gives the same texture.
            GpuTexture texture = assets.Load(handle);
            Rect card = new Rect(wall.Position + (cells.Position * cell), cells.Size * cell).Inset(Gap / 2, Gap / 2);
            Rect picture = card with { Size = card.Size - new Vector2(0, Captions.Height) };
            draw(canvas, texture, picture);
            canvas.Caption(handle.ShortName(), texture, picture.Position + new Vector2(0, picture.Size.Y), card.Size.X);
        }
    }

    private static Rect Crop(GpuTexture texture, Rect area) => Rect.Unit.Fit(area.Size / new Vector2(texture.Width, texture.Height));

    private static void DrawCropped(Canvas canvas, GpuTexture texture, Rect area) => canvas.Image(texture, area, Crop(texture, area));

    private static void DrawCorner(Canvas canvas, GpuTexture texture, Rect area) =>
        canvas.Image(texture, area, new Rect(Vector2.Zero, Crop(texture, area).Size * 0.53f));

    private static void DrawWhole(Canvas canvas, GpuTexture texture, Rect area)
    {
        canvas.Fill(area, Colors.Sky);
        canvas.Image(texture, area.Inset(5.5f, 5.5f).Fit(new(texture.Width, texture.Height)));
    }

    private void DrawLit(Canvas canvas, GpuTexture albedo, Rect area)
    {
        lit.Albedo = albedo;
        lit.ToLight = Vector3.Normalize(new(MathF.Cos(lightAngle), MathF.Sin(lightAngle), 0.9f));
        lit.Source = Crop(albedo, area).ToVector4();
        lit.Target = canvas.ToClipSpace(area);
        canvas.Quad(lit);
    }
}
