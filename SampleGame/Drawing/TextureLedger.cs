using AssetPipeline;

namespace SampleGame.Drawing;

/// <summary>Loads assets, and remembers their textures in order to show what each costs.</summary>
internal sealed class TextureLedger(AssetLoader assets)
{
    private const float CardWidth = 272, Gap = 8, Padding = 16, TitleHeight = 34;
    private const int Columns = 3;

    private readonly List<(string Name, GpuTexture Texture)> entries = [];

    public IEnumerable<string> Lines =>
        entries.Select(entry => $"{entry.Name,-20}{entry.Texture.Compression,-10}{entry.Texture.GpuBytes,9}");

    public GpuTexture Load(TextureHandle handle)
    {
        entries.Add((handle.ShortName(), assets.Load(handle)));
        return entries[^1].Texture;
    }

    public GpuModel Load(ModelHandle handle)
    {
        GpuModel model = assets.Load(handle);
        entries.AddRange(model.Materials.SelectMany(material => material.Maps.Values)
            .Select(map => (handle.ShortName(), map.Texture))
            .Distinct());
        return model;
    }

    public void Draw(Canvas canvas)
    {
        var pitch = new Vector2(CardWidth + Gap, Captions.Height + Gap);
        var cards = Rect.Around(
            canvas.Size / 2, (new Vector2(Columns, (entries.Count + Columns - 1) / Columns) * pitch) - new Vector2(Gap));
        var panel = new Rect(cards.Position - new Vector2(0, TitleHeight), cards.Size + new Vector2(0, TitleHeight));
        canvas.Fill(panel.Inset(-Padding, -Padding), Colors.Background with { W = 0.9f }, Padding);
        canvas.Text(
            $"{entries.Count} textures in {Captions.Bytes(entries.Sum(entry => entry.Texture.GpuBytes))} of GPU memory",
            panel.Position,
            22,
            Colors.Text);
        foreach ((int i, (string name, GpuTexture texture)) in entries.Index())
        {
            var thumbnail = new Rect(cards.Position + (new Vector2(i % Columns, i / Columns) * pitch), new(Captions.Height));
            canvas.Fill(thumbnail, Colors.Sky);
            canvas.Image(texture, thumbnail, Rect.Unit.Fit(new(texture.Height, texture.Width)));
            canvas.Caption(name, texture, thumbnail.Position + new Vector2(Captions.Height, 0), CardWidth - Captions.Height);
        }
    }
}
