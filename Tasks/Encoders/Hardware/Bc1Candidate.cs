using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>One way to encode the block in each lane.</summary>
internal struct Bc1Candidate<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many moves <see cref="Move"/> knows, and how many of the first leave blue alone.</summary>
    public const int Moves = 32, MovesInRedOrGreen = 16;

    /// <summary>The endpoints' 5:6:5 codes, as floats.</summary>
    public Rgb<T> From, To;

    /// <summary>The steps between the endpoints: 3 for four colours, 2 for three.</summary>
    public T Steps;

    /// <summary>Two bits a texel: its step, counted from <see cref="From"/>.</summary>
    public T Indices;

    /// <summary>The squared error, plus a constant of the block.</summary>
    public T Error;

    [MethodImpl(Compile.Hot)]
    public void Take(T mask, in Bc1Candidate<T> other)
    {
        From.Take(mask, other.From);
        To.Take(mask, other.To);
        Steps = T.Select(mask, other.Steps, Steps);
        Indices = T.Select(mask, other.Indices, Indices);
        Error = T.Select(mask, other.Error, Error);
    }

    /// <summary>Takes another's endpoints, moved by one code: eight ways in each channel alone, and then in all three together.</summary>
    [MethodImpl(Compile.Hot)]
    public void Move(in Bc1Candidate<T> other, int move)
    {
        const int AllChannels = 3, Standstill = 4;
        int moved = move / 8, way = (move % 8) + (move % 8 < Standstill ? 0 : 1);
        Steps = other.Steps;
        for (int channel = 0; channel < 3; channel++)
        {
            int amount = moved == channel || moved == AllChannels ? 1 : 0;
            T last = Bc1Endpoints.LastCode[channel];
            From.Channel(channel) = Lanes.Clamp(other.From.Channel(channel) + (amount * ((way / 3) - 1)), default, last);
            To.Channel(channel) = Lanes.Clamp(other.To.Channel(channel) + (amount * ((way % 3) - 1)), default, last);
        }
    }

    /// <summary>With four colours, a channel decodes to start + stride × step, rounded down.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly void Ramp(int channel, out T start, out T stride)
    {
        T widen = Bc1Endpoints.Widen[channel], from = T.Floor(From.Channel(channel) * widen);
        stride = (T.Floor(To.Channel(channel) * widen) - from) * (1 / 3f);

        // This keeps a third that is rounded down from falling short of a whole number.
        start = from + 0.1f;
    }

    /// <summary>The format tells four colours from three by the endpoints' order, and numbers both endpoints before the blends.</summary>
    [MethodImpl(Compile.Hot)]
    public readonly void Pack(T hiddenIndices, Span<T> words)
    {
        T from = (From.R * 2048) + (From.G * 32) + From.B, to = (To.R * 2048) + (To.G * 32) + To.B;
        T three = T.Less(Steps, 3), swap = T.Select(three, T.Less(to, from), T.Less(from, to));
        words[0] = T.ToInteger(T.Select(swap, to, from)) | (T.ToInteger(T.Select(swap, from, to)) << 16);

        T lowBits = T.Bits(0x55555555), odd = Indices & lowBits, far = (Indices >>> 1) & lowBits;
        T blended = odd ^ (far & ~three), flipped = swap & lowBits & ~(three & odd);
        words[1] = (blended << 1) | (far ^ flipped) | hiddenIndices;
    }
}
