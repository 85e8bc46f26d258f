using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>Turns texels into points whose distances are errors, in steps of the image's own depth. A word here is a whole texel.</summary>
internal sealed class TexelSpace
{
    // What colour counts for under zero alpha, where filtering still blends it into the edge of a sprite.
    private const float HiddenWeight = 1f / 16;

    private readonly Vector4 measured;
    private readonly float leastShown;
    private readonly bool oneColorChannel;

    public TexelSpace(MipChain chain)
    {
        TextureInfo info = chain.Info;
        (Depth, IsGrey, HasAlpha) = (chain.Levels[0].BitDepth, info.Channels <= Channels.GreyAlpha, info.HasAlpha);
        IsPicture = info.Usage == Usage.Color;
        Max = (1 << Depth) - 1;
        IsWeighted = chain.AlphaHidesColor && info.Alpha == AlphaMode.Straight;
        oneColorChannel = IsGrey && info.Usage == Usage.Data;
        measured = oneColorChannel ? new(1, 0, 0, 1) : Vector4.One;
        ChannelCount = (oneColorChannel ? 1 : 3) + (HasAlpha && info.Usage != Usage.Normal ? 1 : 0);
        GuardsAlpha = chain.AlphaHidesColor || (HasAlpha && chain.AlphaCutoff is not null);
        leastShown = chain.AlphaCutoff is double cutoff ? (float)Math.Ceiling((cutoff * Max) - 1e-4) : 0;
    }

    public int Depth { get; }

    public float Max { get; }

    /// <summary>The steps in one unit of a target, whose scale ends at 255.</summary>
    public double Unit => Max / 255.0;

    /// <summary>The channels that a mean error is taken over.</summary>
    public int ChannelCount { get; }

    public bool IsPicture { get; }

    public bool IsGrey { get; }

    public bool HasAlpha { get; }

    /// <summary>Whether errors are those of colour multiplied by alpha.</summary>
    public bool IsWeighted { get; }

    /// <summary>Whether clear texels stay clear, opaque ones opaque, and each on its side of the alpha test.</summary>
    public bool GuardsAlpha { get; }

    [MethodImpl(Compile.Inline)]
    public Vector4 PointOf(ulong word)
    {
        Vector4 channels = PointSet.FromChannels(word, Depth);
        return channels * (IsWeighted ? Scale(channels.W) : measured);
    }

    /// <summary>The channels as the target measures them.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector4 Shown(ulong word)
    {
        Vector4 channels = PointSet.FromChannels(word, Depth);
        return channels * (IsWeighted ? new Vector4(new Vector3(channels.W / Max), 1) : measured);
    }

    [MethodImpl(Compile.Inline)]
    public ulong WordOf(Vector4 point)
    {
        point = IsWeighted ? point / Scale((int)(point.W + 0.5f)) : point;
        point = PointSet.Min(PointSet.Max(point + new Vector4(0.5f), Vector4.Zero), new(Max));
        (long red, long green, long blue) = ((int)point.X, (int)point.Y, (int)point.Z);
        return (ulong)(red | ((IsGrey ? red : green) << Depth)
            | ((IsGrey ? red : blue) << (2 * Depth)) | ((long)(int)point.W << (3 * Depth)));
    }

    /// <summary>The box that a texel may move in.</summary>
    [MethodImpl(Compile.Inline)]
    public void Limits(Vector4 point, float bound, out Vector4 low, out Vector4 high)
    {
        (low, high) = (point - new Vector4(bound), point + new Vector4(bound));
        if (GuardsAlpha)
        {
            float alpha = point.W, least = alpha == Max ? Max : alpha >= leastShown ? leastShown : 0,
                most = alpha == 0 ? 0 : alpha < leastShown ? leastShown - 1 : Max;
            (low.W, high.W) = (low.W > least ? low.W : least, high.W < most ? high.W : most);
        }
    }

    /// <summary>The greatest difference that surely keeps to a <c>MaxError</c>, whatever floats round away.</summary>
    public float BoundFor(double maxError) => (float)(!IsWeighted ? Math.Floor((Math.Min(maxError, 255) * Unit) + 1e-9)
        : Depth == 8 ? (Math.Floor(Math.Min(maxError, 255) * 255) + 0.5) / 255 : Math.Max(0, (Math.Min(maxError, 255) * Unit) - 0.05));

    [MethodImpl(Compile.Inline)]
    private Vector4 Scale(float alpha) => new(new Vector3(HiddenWeight + (alpha / Max * (1 - HiddenWeight))), 1);
}
