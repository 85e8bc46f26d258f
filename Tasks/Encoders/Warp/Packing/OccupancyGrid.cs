using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Which chart owns each texel near the outline of one. A texel is never given back.</summary>
internal sealed class OccupancyGrid(SheetSize size, float gutter)
{
    // Edges whose normals are over 120 degrees apart face each other.
    private const float FacingCosine = -0.5f;

    // A chart's index plus one, or zero.
    private readonly int[] owners = new int[size.Count];

    // Outside an outline, the direction away from it. Two that oppose are the sides of a notch that is about to close.
    private readonly Vector2[] outward = new Vector2[size.Count];

    private enum Visit { Claim, AvoidOthers, AvoidAll }

    public float Gutter => gutter;

    /// <summary>
    /// Whether an edge and its gutter lie on the sheet and touch no other chart's, nor, unless <paramref name="mayMeetItself"/>,
    /// that of an edge which faces it. An edge runs clockwise round its chart.
    /// </summary>
    public bool Allows(int chart, Vector2 from, Vector2 to, bool mayMeetItself)
    {
        Vector2 min = Vector2.Min(from, to), max = Vector2.Max(from, to);
        return Math.Min(min.X, min.Y) >= gutter && max.X <= size.Width - gutter && max.Y <= size.Height - gutter
            && Walk(chart, from, to, mayMeetItself ? Visit.AvoidOthers : Visit.AvoidAll);
    }

    public void Claim(int chart, Vector2 from, Vector2 to) => Walk(chart, from, to, Visit.Claim);

    [MethodImpl(Compile.Hot)]
    private bool Walk(int chart, Vector2 from, Vector2 to, Visit visit)
    {
        Corners edge = new(from, to, to);
        float length = (to - from).Length();
        Vector2 along = length > 0 ? (to - from) / length : default, away = new(along.Y, -along.X);
        for (int y = First(edge.Min.Y), bottom = Last(edge.Max.Y, size.Height); y <= bottom; y++)
        {
            (float left, float right) = edge.Extent(y + 0.5f - gutter, y + 0.5f + gutter);
            for (int x = left <= right ? First(left) : 0, last = left <= right ? Last(right, size.Width) : -1; x <= last; x++)
            {
                int i = (y * size.Width) + x;
                Vector2 offset = new Vector2(x + 0.5f, y + 0.5f) - from;
                bool foreign = owners[i] != 0 && owners[i] != chart + 1;
                bool outside = Portable.Dot(offset, away) > 0 && Math.Abs((2 * Portable.Dot(offset, along)) - length) <= length;
                if (visit == Visit.Claim)
                {
                    owners[i] = foreign ? owners[i] : chart + 1;
                    outward[i] = outside && outward[i] == default ? away : outward[i];
                }
                else if (foreign || (visit == Visit.AvoidAll && outside && Portable.Dot(outward[i], away) < FacingCosine))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private int First(float at) => Math.Max(0, (int)MathF.Ceiling(at - gutter - 0.5f));

    private int Last(float at, int count) => Math.Min(count - 1, (int)(at + gutter - 0.5f));
}
