namespace AssetPipeline.Codecs;

/// <summary>The codecs, by their names in the project file. The numbers are stored in files.</summary>
internal enum Compression : byte
{
    None = 0,
    BC1 = 1,
    BC3 = 2,
    BC4 = 3,
    BC5 = 4,
    BC7 = 5,
    YCoCg = 6,
    Runs = 16,
    Residual = 17,
    Quilt = 18,
}
