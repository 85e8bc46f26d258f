using AssetPipeline.Codecs;

namespace AssetPipeline.Tests.Support;

/// <summary>Metadata for each codec, for the tests that all must pass.</summary>
public sealed class EveryCodec : TheoryData<string>
{
    public EveryCodec()
    {
        foreach (Compression compression in Enum.GetValues<Compression>())
        {
            Add(compression == Compression.Quilt ? "Compression=Quilt Size=150x99" : $"Compression={compression}");
        }
    }
}
