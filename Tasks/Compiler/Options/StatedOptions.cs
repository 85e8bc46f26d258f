namespace AssetPipeline.Compiler.Options;

/// <summary>The options for which a DDS or KTX2 source has its own answer, which holds unless the item states one.</summary>
[Flags]
internal enum StatedOptions
{
    None = 0,
    Usage = 1,
    Alpha = 2,
    Srgb = 4,
    AlphaCutoff = 8,
}
