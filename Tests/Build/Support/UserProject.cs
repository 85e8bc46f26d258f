using AssetPipeline.Compiler.Images;
using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Build;

/// <summary>A project as a user writes and builds it. Change it with <c>with</c>, then <see cref="Save"/> it.</summary>
internal sealed record UserProject(string Folder)
{
    public const string Package = $"""<PackageReference Include="AssetPipeline" Version="{PackedPackage.Version}" />""";

    public string Name { get; init; } = Path.GetFileName(Folder);

    public string Frameworks { get; init; } = "<TargetFramework>net10.0</TargetFramework>";

    public string Properties { get; init; } = "";

    public string Items { get; init; } = "";

    /// <summary>XML after the items, such as an import or a target.</summary>
    public string Tail { get; init; } = "";

    public string Output => PathOf("bin/Debug/net10.0");

    public string Work => PathOf("obj/Debug/net10.0/assetpipe");

    /// <summary>The files under a folder, relative to it, with forward slashes and in order.</summary>
    public static string[] FilesIn(string folder, string pattern = "*") => Directory.Exists(folder)
        ? [.. Directory.GetFiles(folder, pattern, SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)]
        : [];

    public UserProject Save()
    {
        Write($"{Name}.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                {Frameworks}
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                {Properties}
              </PropertyGroup>
              <ItemGroup>
                {Items}
              </ItemGroup>
              {Tail}
            </Project>
            """);
        return this;
    }

    public string PathOf(string relative) => Path.GetFullPath(Path.Combine(Folder, relative));

    public string Write(string relative, string text) => Write(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string relative, Raster image) => Write(relative, PngFile.Write(image));

    public string Write(string relative, byte[] bytes)
    {
        string path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>The path of a built file beside the game, such as <c>Assets/a.atex</c>.</summary>
    public string Built(string path) => Path.Combine(Output, $"{Name}.assets", path);

    public StoredTexture Texture(string path) => TextureFile.Read(File.ReadAllBytes(Built(path)));

    /// <summary>A <c>dotnet</c> command that logs at normal verbosity and leaves no MSBuild node behind.</summary>
    public Command Dotnet(string verb, params string[] arguments) =>
        new("dotnet", [verb, "-verbosity:normal", "-terminalLogger:off", "-nodeReuse:false", .. arguments])
        {
            Folder = Folder,
            Environment = { ["NUGET_PACKAGES"] = null, ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
        };

    public BuildLog Run(string verb, params string[] arguments) => new(Dotnet(verb, arguments).Run().Succeeded().Output);

    public BuildLog Build(params string[] arguments) => Run("build", arguments);

    /// <summary>Builds without a restore, which is quicker.</summary>
    public BuildLog BuildAgain(params string[] arguments) => Build(["--no-restore", .. arguments]);

    public BuildLog FailToBuild(params string[] arguments) => Dotnet("build", arguments).Run() is { ExitCode: not 0 } failure
        ? new(failure.Output + failure.Error)
        : throw new InvalidOperationException("The build succeeded.");
}
