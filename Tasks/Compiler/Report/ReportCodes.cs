namespace AssetPipeline.Compiler.Report;

/// <summary>The errors of <c>assetpipe report</c>, as docs/errors/options.md lists them.</summary>
internal static class ReportCodes
{
    public const string NoFolder = "AP2120";
    public const string NotBuilt = "AP2121";
    public const string Moved = "AP2122";
    public const string SeveralProjects = "AP2123";
    public const string BadRecord = "AP2124";
}
