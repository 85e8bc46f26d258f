namespace AssetPipeline.Tests.Build;

/// <summary>A test that needs signals or a shell.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has neither signals nor sh." : null;
}
