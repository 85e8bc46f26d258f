namespace AssetPipeline.Encoders.Pixels;

/// <summary>One row of texels as values that may be averaged, with a run of floats for each channel.</summary>
internal sealed class LinearRow(int width, int channels)
{
    // Kernels work on whole vectors of up to 16 floats, and one that halves a row reads two of them past its end.
    private readonly int stride = (width + 63) & ~15;
    private float[]? values;

    public int Width => width;

    public int Channels => channels;

    /// <summary>All channels, with their padding.</summary>
    public Span<float> Values => values ??= new float[stride * channels];

    /// <summary>One channel, with its padding.</summary>
    public Span<float> this[int channel] => Values.Slice(channel * stride, stride);
}
