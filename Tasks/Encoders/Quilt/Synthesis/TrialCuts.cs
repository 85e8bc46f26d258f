using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>
/// Finds how well a patch could be cut from its neighbours. Only the overlap's inside is tried, so it must be over 2 texels.
/// </summary>
internal sealed class TrialCuts(SampleLevel sample, int patch, int overlap)
{
    private readonly MinimumCut strip = new(patch, overlap - 2);
    private readonly uint[] transposed = Transpose(sample);

    // A cut this cheap is as gentle as the sample itself. To prefer cheaper ones still would only cost variety.
    private readonly float unseen = Math.Max(1, 1.8f * MeanStep(sample));

    /// <summary>
    /// The cost of the best cuts through the borders of a patch at an origin, as a multiple of a cost too low to see; at least 1.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public float Cost(List<Border> borders, int x, int y)
    {
        (float cost, int length) = (1, 0);
        foreach (Border border in borders)
        {
            bool upright = border.Height > border.Width;
            (uint[] texels, int pitch, int lines) =
                upright ? (sample.Texels, sample.Pitch, border.Height) : (transposed, sample.Height, border.Width);
            int placed = upright ? (border.FromY * pitch) + border.FromX : (border.FromX * pitch) + border.FromY;
            int own = upright ? ((y + border.Y) * pitch) + x + border.X : ((x + border.X) * pitch) + y + border.Y;
            (int first, int second) = border.X + border.Y == 0 ? (placed, own + 1) : (own, placed + 1);
            for (int line = 0; line < lines; line++)
            {
                texels.AsSpan(first + (line * pitch), overlap - 1).CopyTo(strip.Before(line));
                texels.AsSpan(second + (line * pitch), overlap - 1).CopyTo(strip.After(line));
            }

            (cost, length) = (cost + strip.Cost(lines), length + lines);
        }

        return Math.Max(1, cost / length / unseen);
    }

    private static float MeanStep(SampleLevel sample)
    {
        const int Places = 4096;
        (var random, float sum) = (new SplitMix64(0), 0);
        for (int i = 0; i < Places; i++)
        {
            int at = sample.Index(random.Below(sample.Width - 1), random.Below(sample.Height - 1));
            sum += TexelDistances.Absolute(new(sample.Texels[at]), new(sample.Texels[at + (i % 2 == 0 ? 1 : sample.Pitch)]))[0];
        }

        return sum / Places;
    }

    private static uint[] Transpose(SampleLevel sample)
    {
        uint[] texels = new uint[sample.Width * sample.Height];
        for (int i = 0; i < texels.Length; i++)
        {
            texels[i] = sample.Texels[sample.Index(i / sample.Height, i % sample.Height)];
        }

        return texels;
    }
}
