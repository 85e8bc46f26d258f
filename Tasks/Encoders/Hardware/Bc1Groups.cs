using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Σt, Σt² and Σt·colour over the texels' steps t: all that least squares needs to know of a block's indices.</summary>
internal struct Bc1Groups<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The steps between the endpoints: 3 for four colours, 2 for three.</summary>
    public T Steps;

    public T StepSum, StepSquares;

    public Rgb<T> Moment;

    /// <summary>Spreads the steps evenly on the principal axis.</summary>
    /// <param name="lowInset">How far inside the block's extremes the first step lies, as a share of their distance.</param>
    /// <param name="highInset">The same for the last step.</param>
    [MethodImpl(Compile.Hot)]
    public void Spread(in ColorBlock<T> block, T steps, float lowInset, float highInset)
    {
        T length = T.Max(block.High - block.Low, 1), low = block.Low + (length * lowInset),
            scale = steps / (length * (1 - lowInset - highInset));
        Sums sums = default;
        bool anyHidden = block.AnyHidden;
        for (int i = 0; i < 16; i++)
        {
            T step = T.Round(Lanes.Clamp((block.Positions[i] - low) * scale, default, steps));
            if (anyHidden)
            {
                step &= block.Visible[i];
            }

            sums.Add(step, block.Colors[i]);
        }

        Set(steps, sums);
    }

    /// <summary>Takes the steps of a scored candidate.</summary>
    [MethodImpl(Compile.Hot)]
    public void Tally(in ColorBlock<T> block, in Bc1Candidate<T> candidate)
    {
        T indices = candidate.Indices;
        Sums sums = default;
        for (int i = 0; i < 16; i++, indices >>>= 2)
        {
            sums.Add(T.ToFloat(indices & T.Bits(3)), block.Colors[i]);
        }

        Set(candidate.Steps, sums);
    }

    [MethodImpl(Compile.Inline)]
    private void Set(T steps, in Sums sums)
    {
        Steps = steps;
        StepSum = sums.Step;
        StepSquares = sums.Square;
        Moment.R = sums.R;
        Moment.G = sums.G;
        Moment.B = sums.B;
    }

    // A local of this type stays in registers through a loop, which the fields above would not.
    private struct Sums
    {
        public T Step, Square, R, G, B;

        [MethodImpl(Compile.Inline)]
        public void Add(T step, in Rgb<T> color)
        {
            Step += step;
            Square = T.MultiplyAddExact(step, step, Square);
            R = T.MultiplyAddExact(step, color.R, R);
            G = T.MultiplyAddExact(step, color.G, G);
            B = T.MultiplyAddExact(step, color.B, B);
        }
    }
}
