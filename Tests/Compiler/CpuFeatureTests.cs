using System.Diagnostics;
using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Container;
using AssetPipeline.MSBuild;
using AssetPipeline.Tests.Compiler.Models;
using AssetPipeline.Tests.Encoders.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler;

/// <summary>
/// Features are switched off for a whole process, which is slow to start, so one run of the compiler builds every output.
/// </summary>
public class CpuFeatureTests
{
    private const string Warped = "TexelBudget=0.4 Quality=Fast Compression=None";

    private static readonly string[] Textures =
    [
        .. ((IEnumerable<object[]>)new EveryCodec()).Select(row => (string)row[0]).Select(codec =>
            codec == "Compression=BC5" ? codec + " Usage=Normal" : codec),
        "Compression=Runs MinPsnr=30",
        "Compression=Runs MaxError=12",
        "Compression=Runs BitsPerTexel=9",
    ];

    [Theory]
    [InlineData("AVX2")]
    [InlineData("HWIntrinsic")]
    public void Textures_and_a_warped_model_have_the_same_bytes_with_a_CPU_feature_switched_off(string feature)
    {
        using DraftModel draft = SkewedModel();
        Raster pixels = BlockSamples.Mixed(67, 45, opaque: false);
        string model = draft.Save(), image = draft.Folder.Write("mixed.png", PngFile.Write(pixels));
        (byte[] modelBytes, IReadOnlyList<string> notes) = QuadModel.Compile(model, Warped);
        Job[] jobs =
        [
            new("model", "model", model, Warped, modelBytes),
            .. Textures.Select(metadata => new Job("texture", "image", image, metadata, TextureFile.Write(Item.Compile(pixels, metadata)))),
        ];

        Build(jobs, draft.Folder, feature);

        Assert.Empty(notes);
        Assert.Empty(jobs.Where((job, i) => !File.ReadAllBytes(draft.Folder.PathOf($"{i}.out")).SequenceEqual(job.Expected))
            .Select(job => job.Metadata));
    }

    // Nothing in it is round, so that any change in rounding shows. Its normals and tangents have to be made.
    private static DraftModel SkewedModel()
    {
        var draft = new DraftModel();
        var random = new Random(1);
        draft.Attributes["POSITION"] = draft.Accessor<Vector3>(
            "VEC3",
            5126,
            [.. Enumerable.Range(0, 8).Select(i =>
                new Vector3((i % 2) + random.NextSingle(), (i / 2 % 2) + random.NextSingle(), random.NextSingle()))]);
        draft.Attributes.Remove("NORMAL");
        draft.Material["normalTexture"] = draft.Slot(DraftModel.Waves(48, 1));
        draft.Root["nodes"] = JsonNode.Parse("""
            [{"rotation":[0.1,0.5,0.7,0.5],"scale":[1.1,0.7,1.3],"children":[1]},{"mesh":0,"rotation":[0.7,0.1,0.5,0.5],"translation":[0.3,0.2,0.1]}]
            """);
        foreach (JsonNode slot in new[] { draft.Pbr["baseColorTexture"], draft.Material["normalTexture"] })
        {
            draft.Extend(slot, "KHR_texture_transform", """{"offset":[0.1,0.3],"scale":[0.6,0.7],"rotation":0.4}""");
        }

        return draft;
    }

    private static void Build(Job[] jobs, ScratchFolder folder, string feature)
    {
        List<string> lines = [Fields.Join("project", folder.Root)];
        foreach ((int i, Job job) in jobs.Index())
        {
            lines.Add(Fields.Join("job", $"{i}", job.Kind, $"Asset{i}", folder.PathOf($"{i}.out"), ""));
            lines.Add(Fields.Join("source", job.Role, job.Source));
            lines.AddRange(QuadModel.Metadata(job.Metadata).Select(pair => Fields.Join("metadata", pair.Key, pair.Value)));
        }

        // The compiler stops when its standard input ends.
        Command command = Command.AssetPipe("build", folder.Write("jobs.txt", string.Join('\n', lines)));
        var start = new ProcessStartInfo(command.Program, command.Arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        (start.Environment[$"DOTNET_Enable{feature}"], start.Environment["ASSETPIPE_CACHE"]) = ("0", "false");
        using var process = Process.Start(start);
        string answers = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0 && Directory.GetFiles(folder.Root, "*.out").Length == jobs.Length, answers);
    }

    private sealed record Job(string Kind, string Role, string Source, string Metadata, byte[] Expected);
}
