using AssetPipeline;
using OpenTK.Graphics.OpenGL4;
using SampleGame.Drawing;
using SampleGame.Rules;
using static SampleGame.Assets.ShaderBlocks;

namespace SampleGame.World;

/// <summary>Draws a round in three dimensions. Nothing here or in the shaders depends on a texture's codec.</summary>
internal sealed class GladeView : IDisposable
{
    private readonly UniformBuffer<Frame> frameBlock = new(new OpenTKGraphics());
    private readonly Billboards plants = new(Planting.Plants()), pines = new(Planting.Pines), glows = new([]);
    private readonly Billboards bareTiles = new(Planting.Tiles(bare: true)), grassyTiles = new(Planting.Tiles(bare: false));
    private readonly Assets.Shaders.World.SolidShader solid;
    private readonly Assets.Shaders.World.PlantShader plant;
    private readonly Assets.Shaders.World.GroundShader ground;
    private readonly Assets.Shaders.World.MossShader moss;
    private readonly Assets.Shaders.World.BackdropShader backdrop;
    private readonly Assets.Shaders.World.GlowShader glow;
    private readonly Assets.Shaders.World.SmokeShader smoke;
    private readonly GpuModel inn, mouse, mushroom, scenery;
    private readonly GpuTexture plantAtlas, pineAtlas;

    public GladeView(AssetLoader assets, TextureLedger ledger)
    {
        solid = assets.Load(Assets.Shaders.World.Solid);
        plant = assets.Load(Assets.Shaders.World.Plant);
        ground = assets.Load(Assets.Shaders.World.Ground);
        moss = assets.Load(Assets.Shaders.World.Moss);
        backdrop = assets.Load(Assets.Shaders.World.Backdrop);
        glow = assets.Load(Assets.Shaders.World.Glow);
        smoke = assets.Load(Assets.Shaders.World.Smoke);
        solid.Frame = plant.Frame = ground.Frame = moss.Frame = backdrop.Frame = glow.Frame = smoke.Frame = frameBlock;

        ground.Albedo = ledger.Load(Assets.Ground.Meadow);
        ground.Normals = ledger.Load(Assets.Ground.MeadowNormal);
        ground.Plan = moss.Plan = plant.Plan = ledger.Load(Assets.Ground.Layout);
        ground.Area = moss.Area = plant.Area = Glade.GroundArea;
        backdrop.Sky = ledger.Load(Assets.Backdrop.Sky);
        backdrop.Hills = ledger.Load(Assets.Backdrop.Hills);
        backdrop.Skyline = ledger.Load(Assets.Backdrop.Skyline);
        backdrop.Ripples = ledger.Load(Assets.Backdrop.Ripples);
        smoke.Puff = ledger.Load(Assets.Sprites.Cloud);
        (plantAtlas, pineAtlas) = (ledger.Load(Assets.Foliage.Plants), ledger.Load(Assets.Foliage.Pine));
        (inn, mouse) = (ledger.Load(Assets.Models.ToadstoolWarped), ledger.Load(Assets.Models.Mouse));
        (mushroom, scenery) = (ledger.Load(Assets.Models.Mushroom), ledger.Load(Assets.Models.Scenery));
    }

    /// <summary>Draws the cheapest pixels first, so that the depth test spares the ground and the backdrop what it can.</summary>
    public void Draw(Canvas canvas, Camera camera, Round round, float time)
    {
        Matrix4x4 pose = Pose(round, time);
        Vector3 lantern = Vector3.Transform(Glade.Lantern, pose);
        WriteFrame(camera, round, lantern, time);

        GL.Enable(EnableCap.DepthTest);
        GL.Disable(EnableCap.Blend);
        DrawModels(pose);
        (plant.Atlas, plant.Cells, plant.Aspect, plant.Suppleness) = (plantAtlas, Planting.Kinds, 1, 1);
        plants.Draw(plant);
        (plant.Atlas, plant.Cells, plant.Aspect, plant.Suppleness) = (pineAtlas, 1, 0.5f, 0.05f);
        pines.Draw(plant);
        grassyTiles.Draw(moss);
        bareTiles.Draw(ground);
        canvas.Quad(backdrop);

        // A screen blend adds light, and never clips.
        GL.Enable(EnableCap.Blend);
        GL.BlendFuncSeparate(BlendingFactorSrc.OneMinusDstColor, BlendingFactorDest.One, BlendingFactorSrc.Zero, BlendingFactorDest.One);
        GL.DepthMask(false);
        glows.Write(Glows.Smoke(time));
        glows.Draw(smoke);
        glows.Write(Glows.Halos(round, lantern, time));
        glows.Draw(glow);
        GL.DepthMask(true);
        GL.Disable(EnableCap.DepthTest);
    }

    public void Dispose() => Array.ForEach<IDisposable>([frameBlock, plants, pines, glows, bareTiles, grassyTiles], part => part.Dispose());

    /// <summary>The mouse waddles as it runs, and jumps for joy when it has won.</summary>
    private static Matrix4x4 Pose(Round round, float time)
    {
        float stride = MathF.Sin(time * 11), pace = round.Velocity.Length() / Round.TopSpeed;
        float hop = round.IsWon ? 0.35f * MathF.Abs(MathF.Sin(time * 5)) : 0.08f * pace * MathF.Abs(stride);
        return Matrix4x4.CreateFromYawPitchRoll(round.Heading, 0.1f * pace, 0.08f * pace * stride)
            * Matrix4x4.CreateTranslation(round.Mouse.Raised(hop));
    }

    private void WriteFrame(Camera camera, Round round, Vector3 lantern, float time)
    {
        var frame = new Frame
        {
            ViewProjection = camera.ViewProjection,
            Frustum = camera.Frustum,
            Eye = camera.Eye,
            Time = time,
            Mouse = round.Mouse.Raised(),
        };
        Span<Light> lights = frame.Lights;
        Glows.Lights(round, lantern).Take(lights.Length).ToArray().CopyTo(lights);
        frameBlock.Write(frame);
    }

    private void DrawModels(Matrix4x4 pose)
    {
        GL.Enable(EnableCap.CullFace);
        DrawModel(mouse, pose);
        foreach (Toadstool toadstool in Glade.Toadstools)
        {
            DrawModel(mushroom, Matrix4x4.CreateScale(toadstool.Size) * Matrix4x4.CreateRotationY(toadstool.At.X)
                * Matrix4x4.CreateRotationZ(toadstool.Lean) * Matrix4x4.CreateTranslation(toadstool.At.Raised()));
        }

        DrawModel(scenery, Matrix4x4.Identity);
        DrawModel(inn, Glade.InnPlacement);
        GL.Disable(EnableCap.CullFace);
    }

    private void DrawModel(GpuModel model, Matrix4x4 placement)
    {
        solid.Use();
        foreach (ModelNode node in model.Nodes)
        {
            solid.World = node.WorldTransform * placement;
            foreach (GpuMesh mesh in node.Meshes)
            {
                solid.Albedo = mesh.Material.BaseColor?.Texture;
                solid.Emission = mesh.Material.EmissiveFactor;
                mesh.Draw();
            }
        }
    }
}
