using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Texels;

/// <summary>
/// Fills the texels between charts from the nearest chart, ring by ring, so that mip levels and blocks mix in nothing foreign.
/// </summary>
internal static class Padding
{
    private const int Unreached = int.MaxValue;

    [MethodImpl(Compile.Hot)]
    public static void Fill(Vector4[] texels, bool[] known, int width)
    {
        int height = texels.Length / width;
        int[] rings = Array.ConvertAll(known, isKnown => isKnown ? 0 : Unreached);
        Queue<int> waiting = [];
        for (int i = 0; i < rings.Length; i++)
        {
            if (!known[i] && Touches(known, i % width, i / width, width, height))
            {
                rings[i] = 1;
                waiting.Enqueue(i);
            }
        }

        while (waiting.TryDequeue(out int i))
        {
            (int y, int x) = Math.DivRem(i, width);
            (Vector4 sum, int count) = (default, 0);
            for (int v = Math.Max(y - 1, 0); v <= Math.Min(y + 1, height - 1); v++)
            {
                for (int near = (v * width) + Math.Max(x - 1, 0); near <= (v * width) + Math.Min(x + 1, width - 1); near++)
                {
                    if (rings[near] < rings[i])
                    {
                        (sum, count) = (sum + texels[near], count + 1);
                    }
                    else if (rings[near] == Unreached)
                    {
                        rings[near] = rings[i] + 1;
                        waiting.Enqueue(near);
                    }
                }
            }

            texels[i] = sum / count;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static bool Touches(bool[] known, int x, int y, int width, int height)
    {
        (int left, int right) = (Math.Max(x - 1, 0), Math.Min(x + 1, width - 1));
        for (int v = Math.Max(y - 1, 0); v <= Math.Min(y + 1, height - 1); v++)
        {
            if (known[(v * width) + left] || known[(v * width) + x] || known[(v * width) + right])
            {
                return true;
            }
        }

        return false;
    }
}
