using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>
/// Keeps a regular pattern in step round the torus. The surface holds a whole number of periods, and what that leaves over
/// is shared among all the seams, where matching alone would leave it all to the last.
/// </summary>
internal sealed class PatternPhase(Lattice lattice, Recipe recipe)
{
    // A lag of a fifth of a period then costs about as much as a patch that does not match at all.
    private const float Stiffness = 24;

    // Periods for each texel of the sample. An axis too short for a period is left free.
    private readonly float across = Frequency(lattice.Across, recipe.Width), down = Frequency(lattice.Down, recipe.Height);
    private float wantedX, wantedY;

    public bool IsRegular => across > 0 || down > 0;

    /// <summary>Turns to a cell. The first patch, which sets the phase, must be in place.</summary>
    public void MoveTo(int column, int row)
    {
        wantedX = Wanted(across, recipe.Across, column, recipe.Origins[0].X);
        wantedY = Wanted(down, recipe.Down, row, recipe.Origins[0].Y);
    }

    /// <summary>The cost of an origin for being out of step, where 1 is the error of a patch that does not match at all.</summary>
    [MethodImpl(Compile.Inline)]
    public float Cost(int x, int y)
    {
        (float u, float v) = (Lag((x * across) - wantedX), Lag((y * down) - wantedY));
        float squared = (u * u) + (v * v);
        return Stiffness
            * (lattice.Staggered && across * down > 0 ? Math.Min(squared, ((0.5f - u) * (0.5f - u)) + ((0.5f - v) * (0.5f - v))) : squared);
    }

    [MethodImpl(Compile.Inline)]
    private static float Lag(float periods) => MathF.Abs(periods - MathF.Round(periods));

    private static float Frequency(float period, int length) => period > 0 && 2 * length > period ? 1 / period : 0;

    private static float Wanted(float frequency, Axis axis, int cell, int firstOrigin) =>
        (firstOrigin * frequency) + ((float)((long)MathF.Round(axis.Length * frequency) * axis.Start(cell) % axis.Length) / axis.Length);
}
