using AssetPipeline.Codecs.Quilt;

namespace AssetPipeline.Encoders.Quilt;

/// <summary>The surface that a sample is to stand for.</summary>
internal sealed record QuiltOptions
{
    public int Width { get; init; }

    public int Height { get; init; }

    /// <summary>A patch's side with its overlap, in texels. Null chooses by the sample.</summary>
    public int? PatchSize { get; init; }

    /// <summary>In texels. Null chooses by the patch.</summary>
    public int? Overlap { get; init; }

    public Seams Seams { get; init; }

    public int Seed { get; init; }
}
