using System.Text.Json.Serialization;

namespace AssetPipeline.Compiler.Report.Pictures;

/// <summary>A region of a texture as source, result and error. It holds true texels if it has as many as its region.</summary>
/// <param name="Label">What the viewer calls it.</param>
/// <param name="Region">In the texture's texels.</param>
/// <param name="Columns">The width that is stored.</param>
/// <param name="Rows">The height that is stored.</param>
internal sealed record Picture(string Label, Region Region, int Columns, int Rows)
{
    /// <summary>Whether this is a quilt's sample, and so no part of the texture.</summary>
    public bool IsSample { get; init; }

    /// <summary>As <see cref="TexelPacker"/> writes them.</summary>
    [JsonIgnore]
    public ReadOnlyMemory<byte> Texels { get; set; }
}

internal sealed record Region(int X, int Y, int Width, int Height)
{
    public bool Overlaps(Region other) =>
        X < other.X + other.Width && other.X < X + Width && Y < other.Y + other.Height && other.Y < Y + Height;
}
