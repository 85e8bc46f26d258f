namespace AssetPipeline.Tests.Build;

/// <summary>
/// This checkout's packages, packed once for each run. They are restored into a folder of their own, never into the user's.
/// </summary>
internal static class PackedPackage
{
    /// <summary>No release has this version, so none in the user's NuGet folder can stand in for it.</summary>
    public const string Version = "0.0.0-test";

    private const string Packages = "Ann's packages (1)";

    private static readonly Lazy<ScratchFolder> Packed = new(Pack);

    public static string Feed => Packed.Value.PathOf("feed");

    /// <summary>Where restore unpacks the package.</summary>
    public static string Installed => Packed.Value.PathOf($"{Packages}/assetpipeline/{Version}");

    /// <summary>Adds the feed to the user's sources, and reads other packages from the user's folder if they are there.</summary>
    public static string NuGetConfig => $"""
        <configuration>
          <config><add key="globalPackagesFolder" value="{Packed.Value.PathOf(Packages)}" /></config>
          <fallbackPackageFolders><add key="user" value="{UserPackages}" /></fallbackPackageFolders>
          <packageSources><add key="packed" value="{Feed}" /></packageSources>
        </configuration>
        """;

    public static string UserPackages => Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    private static ScratchFolder Pack()
    {
        var folder = new ScratchFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
        new Command(
            "dotnet", "pack", "AssetPipeline.sln", "-c", "Release", "-o",
            folder.PathOf("feed"), $"-p:PackageVersion={Version}", "-nodeReuse:false")
        {
            Folder = Checkout.Root,
        }.Run().Succeeded();
        return folder;
    }
}
