namespace AssetPipeline.Reloading;

/// <summary>The errors and warnings of hot reload, as docs/errors/build.md and docs/errors/shaders.md list them.</summary>
internal static class ReloadCodes
{
    public const string Stopped = "AP1030";
    public const string BadRecord = "AP1031";
    public const string NotTaken = "AP1032";
    public const string ModelOutdated = "AP1033";
    public const string DriverRefused = "AP4030";
    public const string BlockChanged = "AP4031";
    public const string ClassOutdated = "AP4032";
}
