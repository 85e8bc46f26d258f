namespace AssetPipeline.Compiler;

/// <summary>The errors of options, targets and the command line, as docs/errors/options.md lists them.</summary>
internal static class OptionCodes
{
    public const string WrongValue = "AP2001";
    public const string TwoTargets = "AP2002";
    public const string OtherCodec = "AP2003";
    public const string TargetMissed = "AP2004";
    public const string NoSize = "AP2005";
    public const string SampleSize = "AP2006";
    public const string RecipeSize = "AP2007";
    public const string WrongCall = "AP2101";
    public const string CannotWrite = "AP2102";
    public const string BadAssetFile = "AP2103";
    public const string NoSuchLevel = "AP2104";
    public const string OutOfMemory = "AP2105";
    public const string TooLarge = "AP2106";
    public const string NeedsDecoder = "AP2130";
    public const string NoSrgbForm = "AP2131";
    public const string OutputClash = "AP2132";
    public const string NoImages = "AP2133";
    public const string Internal = "AP2199";
}
