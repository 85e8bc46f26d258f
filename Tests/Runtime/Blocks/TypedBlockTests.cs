using System.Numerics;
using System.Reflection;
using AssetPipeline.Compiler.Shaders;
using AssetPipeline.Tests.Generators;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Blocks;

/// <summary>Generated classes and structs, used by a game's code, with built shaders on the driver.</summary>
public class TypedBlockTests
{
    private const string Camera = "uniform Camera { mat4 mvp; layout(row_major) mat4 rows; mat3 turn; bool lit; float weights[2]; };";

    private const string Script = """
        using System;
        using System.Numerics;
        using AssetPipeline;
        using MyGame;
        using static MyGame.Assets.ShaderBlocks;
        static class Script
        {
            public static void Transform(AssetLoader assets, GraphicsBackend graphics, Action draw, Matrix4x4 matrix)
            {
                using var buffer = new UniformBuffer<Camera>(graphics);
                var camera = new Camera { Mvp = matrix, Rows = matrix, Turn = (Matrix3x3)matrix, Lit = true };
                camera.Weights[1] = 5;
                buffer.Write(camera);
                var shader = assets.Load(Assets.Matrices);
                shader.Plain = matrix;
                shader.Transposed = Matrix4x4.Transpose(matrix);
                shader.Camera = buffer;
                shader.Use();
                draw();
            }

            public static void Switch(AssetLoader assets, GraphicsBackend graphics, Action draw)
            {
                using UniformBuffer<Tint> one = new(graphics), two = new(graphics), three = new(graphics);
                one.Write(new() { Value = 1 });
                two.Write(new() { Value = 2 });
                three.Write(new() { Value = 3 });
                var (single, array) = (assets.Load(Assets.Single), assets.Load(Assets.Array));
                single.Tint = one;
                array.Tint.Set([two, three]);
                array.Use();
                draw();
                single.Use();
                draw();
                single.Tint = two;
                draw();
                one.Bind(3);
                single.BindBlock("Tint", 3);
                draw();
                single.Tint = null;
                three.Bind(3);
                single.Use();
                draw();
            }

            public static string Simulate(AssetLoader assets, GraphicsBackend graphics, Action dispatch)
            {
                using var particles = new StorageArray<Particle>(graphics, 3);
                using var trail = new StorageBuffer<Trail, PaddedVec3>(graphics, 2);
                particles.Write([new() { Position = new(1, 2, 3), Alive = true }], start: 2);
                var shader = assets.Load(Assets.Step);
                (shader.Particles, shader.Trail) = (particles, trail);
                shader.Use();
                dispatch();
                var points = new PaddedVec3[2];
                trail.Read(points);
                return $"{trail.ReadHeader().Count} {points[1].Value.Z}";
            }

            public static long Allocate(AssetLoader assets, GraphicsBackend graphics, Action draw)
            {
                using var buffer = new UniformBuffer<Camera>(graphics);
                var shader = assets.Load(Assets.Matrices);
                long before = 0;
                for (int frame = 0; frame < 10; frame++)
                {
                    before = frame == 2 ? GC.GetAllocatedBytesForCurrentThread() : before;
                    buffer.Write(new() { Turn = Matrix3x3.Identity });
                    shader.Camera = buffer;
                    shader.Use();
                }

                return GC.GetAllocatedBytesForCurrentThread() - before;
            }
        }
        """;

    private static readonly Dictionary<string, (string Stage, string Source)[]> Programs = new()
    {
        ["matrices"] = Drawing(
            Camera + "uniform mat4 plain, transposed; const vec4 p = vec4(1, 2, 3, 1);",
            "vec4[](plain * p, mvp * p, rows * p, p * transposed, vec4(turn * p.xyz, lit ? weights[1] : 0.0))[int(gl_FragCoord.x)]"),
        ["single"] = Drawing("uniform Tint { float value; };", "vec4(value)"),
        ["array"] = Drawing("uniform Tint { float value; } tints[2];", "vec4(10.0 * tints[0].value + tints[1].value)"),
        ["step"] = [("comp", """
            #version 430
            layout(local_size_x = 1) in;
            struct Particle { vec3 position; bool alive; };
            layout(std430, binding = 2) buffer Particles { Particle particles[]; };
            buffer Trail { int count; vec3 points[]; };
            void main() { count = 10 * particles.length() + points.length(); if (particles[2].alive) points[1] = 2.0 * particles[2].position; }
            """)],
    };

    private static readonly Lazy<Assembly> Compiled = new(() =>
        Programs.Aggregate(new Game { Code = Script }, (game, program) => game.Program(program.Key, program.Value)).Load());

    private readonly List<Vector4[]> frames = [];

    [Fact]
    public void A_matrix_transforms_as_in_System_Numerics_wherever_it_is_declared()
    {
        Matrix4x4 matrix = new(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
        Play("Transform", matrix);
        var point = Vector4.Transform(new Vector4(1, 2, 3, 1), matrix);
        Assert.Equal([point, point, point, point, new(Vector3.TransformNormal(new(1, 2, 3), matrix), 5)], frames[0]);
    }

    [Fact]
    public void Each_program_draws_with_the_buffers_that_it_was_given()
    {
        Play("Switch");
        Assert.Equal([23, 1, 2, 2, 3], frames.Select(frame => frame[0].X));
    }

    [Fact]
    public void A_compute_shader_reads_and_writes_typed_buffers() => Assert.Equal("32 6", Play("Simulate"));

    [Fact]
    public void Writing_and_binding_a_buffer_allocates_nothing() => Assert.Equal(0L, Play("Allocate"));

    private static (string, string)[] Drawing(string declarations, string color) =>
        [
            ("vert", Canvas.VertexShader),
            ("frag", $"#version 330 core\n{declarations}\nout vec4 color;\nvoid main() {{ color = {color}; }}"),
        ];

    private static MemoryStream Build(string path)
    {
        using var folder = new ScratchFolder();
        string name = Path.GetFileNameWithoutExtension(path);
        return new(ShaderCompiler.Compile(
            name,
            [.. Programs[name].Select(stage => (stage.Stage, folder.Write($"{name}.{stage.Stage}", stage.Source)))],
            "",
            folder.Root).Bytes);
    }

    private object Play(string scene, params object[] arguments)
    {
        Assembly game = Compiled.Value;
        return GLThread.Run(() =>
        {
            var graphics = new OpenTKGraphics();
            using var assets = new AssetLoader(graphics, Build);
            using var canvas = new Canvas(5, 1);
            Action run = scene == "Simulate" ? () => GL.DispatchCompute(1, 1, 1) : Draw;
            return Game.Call(game, scene, [assets, graphics, run, .. arguments]);

            void Draw()
            {
                canvas.Draw();
                frames.Add(canvas.Read());
            }
        });
    }
}
