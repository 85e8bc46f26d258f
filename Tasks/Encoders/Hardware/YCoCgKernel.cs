using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Fits chroma first, and then the luma that brings the decoded chroma nearest to the source in RGB.</summary>
internal readonly struct YCoCgKernel(Quality quality) : IBlockKernel
{
    public static int BlockBytes => 16;

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out ChromaSearch<T> chroma);
        chroma.Start(texels);
        chroma.TrySpan(0.075f, 0.075f);
        if (quality != Quality.Fast)
        {
            chroma.TrySpan(-0.08f, 0.12f);
            chroma.TrySpan(0.12f, -0.08f);
            chroma.Refit(scales: 2);
        }

        if (quality == Quality.Best)
        {
            foreach (float low in Bc1Kernel.FourColorInsets)
            {
                foreach (float high in Bc1Kernel.FourColorInsets)
                {
                    chroma.TrySpan(low, high);
                }
            }

            chroma.Refit(scales: 4);
            chroma.TryNeighbors();
            chroma.Refit(scales: 2);
        }

        chroma.Best.Pack(default, words[2..]);
        Unsafe.SkipInit(out Bc4Search<T> luma);
        IdealLuma(texels, chroma.Best, ref luma.Values);
        luma.Load();
        luma.Encode(quality, words);
    }

    // R = Y + Co − Cg, G = Y + Cg and B = Y − Co − Cg, so the error is least at Y = (R + G + B + Cg) ÷ 3 for the decoded Cg.
    [MethodImpl(Compile.Hot)]
    private static void IdealLuma<T>(in Sixteen<T> texels, in Bc1Candidate<T> chroma, ref Sixteen<T> luma)
        where T : unmanaged, ILanes<T>
    {
        chroma.Ramp(1, out T start, out T stride);
        T indices = chroma.Indices, perScale = (T)1 / (chroma.From.B + 1), mask = T.Bits(255);
        for (int i = 0; i < 16; i++, indices >>>= 2)
        {
            T cg = (T.Floor(start + (stride * T.ToFloat(indices & T.Bits(3)))) - 128) * perScale;
            T total = T.ToFloat(T.AddIntegers(T.AddIntegers(texels[i] & mask, (texels[i] >>> 8) & mask), (texels[i] >>> 16) & mask));
            luma[i] = Lanes.Clamp(T.Round((total + cg) * (256 / 3f)) * (1 / 256f), default, 255);
        }
    }
}
