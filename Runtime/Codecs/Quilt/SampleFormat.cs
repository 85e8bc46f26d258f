namespace AssetPipeline.Codecs.Quilt;

/// <summary>How a quilt's sample is stored. The numbers are stored in files, and named again in quilt.glsl.</summary>
internal enum SampleFormat
{
    /// <summary>Eight bits for each channel in use.</summary>
    Bytes,

    /// <summary>Sixteen bits for each channel in use.</summary>
    Shorts,

    /// <summary>A BC4 block for each channel in use.</summary>
    ChannelBlocks,

    /// <summary>BC1 blocks, or BC3 with alpha.</summary>
    ColorBlocks,
}
