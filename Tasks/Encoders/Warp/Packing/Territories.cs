using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Which chart owns each texel near the outline of one. A texel is never given back.</summary>
internal sealed class Territories(SheetSize size, float gutter)
{
    // A chart's index plus one, or zero.
    private readonly int[] owners = new int[size.Count];

    public float Gutter => gutter;

    /// <summary>Whether an edge and its gutter lie on the sheet and touch no other chart's.</summary>
    public bool Allows(int chart, Vector2 from, Vector2 to)
    {
        Vector2 min = Vector2.Min(from, to), max = Vector2.Max(from, to);
        float margin = gutter - 0.25f;
        return Math.Min(min.X, min.Y) >= margin && max.X <= size.Width - margin && max.Y <= size.Height - margin && Visit(chart, new(from, to, to), claim: false);
    }

    public void Claim(int chart, Vector2 from, Vector2 to) => Visit(chart, new(from, to, to), claim: true);

    [MethodImpl(Compile.Hot)]
    private bool Visit(int chart, Corners edge, bool claim)
    {
        for (int y = First(edge.Min.Y), bottom = Last(edge.Max.Y, size.Height); y <= bottom; y++)
        {
            (float left, float right) = edge.Extent(y + 0.5f - gutter, y + 0.5f + gutter);
            if (left > right)
            {
                continue;
            }

            Span<int> run = owners.AsSpan(y * size.Width, Last(right, size.Width) + 1)[First(left)..];
            if (claim)
            {
                run.Replace(0, chart + 1);
            }
            else if (run.ContainsAnyExcept(0, chart + 1))
            {
                return false;
            }
        }

        return true;
    }

    private int First(float at) => Math.Max(0, (int)MathF.Ceiling(at - gutter - 0.5f));

    private int Last(float at, int count) => Math.Min(count - 1, (int)(at + gutter - 0.5f));
}
