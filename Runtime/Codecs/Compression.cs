namespace AssetPipeline.Codecs;

/// <summary>The codecs, by their names in the project file. The numbers are stored in files.</summary>
internal enum Compression : byte
{
    None = 0,
    BC1 = 1,
    BC7 = 5,
    Runs = 16,
}
