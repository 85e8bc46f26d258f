using System.Text;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Images;
using AssetPipeline.MSBuild;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Report;

/// <summary>A project's folder as a build leaves it, made by the compiler's own steps without the seconds that MSBuild takes.</summary>
internal sealed class RecordedProject(string folder, string work = "obj/Debug/net10.0/assetpipe")
{
    private readonly SortedDictionary<string, string> lines = new(StringComparer.Ordinal);

    public string Folder => folder;

    public string Work { get; } = Path.GetFullPath(work, folder);

    public string PathOf(string name) => Path.GetFullPath(name, folder);

    public string OutputOf(string name) => Path.Combine(Work, "Game.assets", name + ".built");

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public RecordedProject Texture(string name, Raster image, string metadata = "") =>
        Add("texture", name, metadata, "image", Write(name, PngFile.Write(image)));

    /// <summary>Builds a file, with metadata written as <c>Name=Value Name=Value</c>.</summary>
    public RecordedProject Add(string kind, string name, string metadata, string role, string file)
    {
        var job = new BuildJob(name, kind, name, OutputOf(name), "") { Sources = { (role, file) } };
        StringBuilder text = new StringBuilder()
            .AppendFields("job", $"Game.assets/{name}.built", kind, name, job.Output, "")
            .AppendFields("source", role, file);
        foreach (string[] pair in metadata.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')))
        {
            job.Metadata[pair[0]] = pair[1];
            text.AppendFields("metadata", pair[0], pair[1]);
        }

        var step = BuildStep.Of(job, folder);
        BuildProduct product = step.Encode(new());
        AtomicFile.Write(job.Output, product.Bytes);
        foreach (string input in product.ExtraInputs.Prepend(file))
        {
            text.AppendFields("input", input, ContentHash.OfFile(input));
        }

        lines[name] = text.AppendFields(
            "built", ContentHash.Of(product.Bytes), $"{step.GpuBytesOf(product.Bytes)}", $"{product.EncodeTime.Ticks}").ToString();
        return this;
    }

    public RecordedProject Save(string configuration = "Debug", long? budget = null, string properties = "")
    {
        Write("Game.csproj", Encoding.UTF8.GetBytes($"<Project><PropertyGroup>{properties}</PropertyGroup></Project>"));
        StringBuilder head = new StringBuilder()
            .AppendFields("project", folder)
            .AppendFields("work", Work)
            .AppendFields("property", "MSBuildProjectFile", "Game.csproj")
            .AppendFields("property", "Configuration", configuration).AppendFields("property", "AssetMemoryBudget", $"{budget}");
        Write(Path.Combine(Work, "record"), Encoding.UTF8.GetBytes(head + string.Concat(lines.Values)));
        return this;
    }
}
