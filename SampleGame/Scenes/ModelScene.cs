using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>One model three times: with its whole atlas, and with a tenth of the texels, scaled evenly and warped.</summary>
internal sealed class ModelScene(AssetLoader assets, Settings settings) : IScene
{
    private const float Margin = 12, TurnSpeed = 0.4f;

    private readonly Assets.Shaders.ModelShader shader = assets.Load(Assets.Shaders.Model);
    private readonly (string Name, GpuModel Model)[] models =
    [
        ("original", assets.Load(Assets.Models.Toadstool)),
        ("scaled evenly", assets.Load(Assets.Models.ToadstoolScaled)),
        ("warped", assets.Load(Assets.Models.ToadstoolWarped)),
    ];

    private float angle = float.DegreesToRadians(settings.Number("angle", -12));
    private float zoom = settings.Number("zoom", 1);
    private bool turning = true;

    public string Help => $"Space: {(turning ? "stop" : "turn")}   Left, Right: turn   Wheel: zoom";

    public void Update(Input input, float seconds, Rect stage)
    {
        turning ^= input.Pressed.Contains(Key.Space);
        angle += ((turning ? TurnSpeed : 0) + (2 * input.Axis(Key.Left, Key.Right))) * seconds;
        zoom = Math.Clamp(zoom * MathF.Pow(1.15f, input.Wheel), 0.5f, 8);
    }

    public void Draw(Canvas canvas, Rect stage)
    {
        for (int i = 0; i < models.Length; i++)
        {
            (string name, GpuModel model) = models[i];
            float width = MathF.Floor((stage.Size.X - (2 * Margin)) / models.Length);
            Rect panel = new Rect(Margin + (i * width), stage.Position.Y, width, stage.Size.Y).Inset(Margin / 2, 0);
            canvas.Fill(panel, Colors.Sky);
            canvas.InDepth(panel, () => Draw(model, panel.Size.X / panel.Size.Y));
            canvas.Caption(name, model.Materials[0].BaseColor!.Texture, panel.Position, panel.Size.X);
            canvas.Text(
                $"{Captions.Bytes(model.GpuBytes)} with the mesh", panel.Position + new Vector2(8, panel.Size.Y - 23), 15, Colors.Text);
        }
    }

    private void Draw(GpuModel model, float aspect)
    {
        Vector3 size = model.Bounds.Max - model.Bounds.Min, target = model.Bounds.Min + (size * new Vector3(0.5f, 0.38f, 0.5f));
        Matrix4x4 view = Matrix4x4.CreateLookAt(target + (new Vector3(0, 0.3f, 3) * size.X), target, Vector3.UnitY);
        shader.ViewProjection =
            view * Matrix4x4.CreatePerspective(0.35f * size.X / zoom, 0.35f * size.X / zoom / aspect, size.X, 6 * size.X);
        shader.Use();
        foreach (ModelNode node in model.Nodes)
        {
            shader.World = node.WorldTransform * Matrix4x4.CreateRotationY(angle);
            foreach (GpuMesh mesh in node.Meshes)
            {
                shader.Albedo = mesh.Material.BaseColor?.Texture;
                mesh.Draw();
            }
        }
    }
}
