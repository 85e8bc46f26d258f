using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>The texels of one block in each lane, and what an error in each costs.</summary>
internal struct Bc7Block<T>
    where T : unmanaged, ILanes<T>
{
    // Hidden colour still shows where a filter blends it with a visible neighbour.
    private const float HiddenWeight = 1 / 64f;

    // Under premultiplied alpha, colour in a clear texel is added to whatever lies behind it.
    private const float GlowWeight = 4;

    // Heavy enough that least squares puts an endpoint on the value.
    private const float PinnedWeight = 128;

    public Sixteen<Rgba<T>> Texels;

    /// <summary>A mask for each texel: whether it is in the subset being fitted.</summary>
    public Sixteen<T> Members;

    /// <summary>The cost of a squared error. Set by <see cref="Weigh"/>.</summary>
    public Sixteen<T> ColorWeights, AlphaWeights;

    /// <summary>The bounds of decoded alpha. Set by <see cref="Weigh"/>.</summary>
    public Sixteen<T> LeastAlpha, MostAlpha;

    /// <summary>
    /// Masks of the lanes where some texel is not opaque, where there is more than one colour, and where there are more than two.
    /// </summary>
    public T Translucent, Varied, ManyColored;

    [MethodImpl(Compile.Hot)]
    public void Load(in Sixteen<T> texels)
    {
        T channel = T.Bits(255), common = texels[0], changes = default, many = default;
        for (int i = 0; i < 16; i++)
        {
            T texel = texels[i];
            ref Rgba<T> color = ref Texels[i];
            color.R = T.ToFloat(texel & channel);
            color.G = T.ToFloat((texel >>> 8) & channel);
            color.B = T.ToFloat((texel >>> 16) & channel);
            color.A = T.ToFloat(texel >>> 24);
            common &= texel;

            // In a block of two colours, every texel that differs from the first does so in the same bits.
            T change = texel ^ texels[0];
            many |= IsSet(change) & IsSet(changes) & (change ^ changes);
            changes |= change;
        }

        Translucent = T.Less(T.ToFloat(common >>> 24), 255);
        Varied = IsSet(changes);
        ManyColored = IsSet(many);
    }

    [MethodImpl(Compile.Hot)]
    public void Weigh(AlphaRule rule)
    {
        T opacity = T.Bits(rule.Role == AlphaRole.Data ? 0 : -1), leastShown = rule.LeastShown;
        for (int i = 0; i < 16; i++)
        {
            ref Rgba<T> color = ref Texels[i];
            T alpha = color.A, clear = T.Less(alpha, 1) & opacity, solid = T.Less(254, alpha) & opacity, cut = T.Less(alpha, leastShown);
            T colorWeight = T.Select(clear, GlowWeight, 1), alphaWeight = 1;
            if (rule.Role == AlphaRole.Straight)
            {
                // An error in alpha is also one in each channel of the product.
                colorWeight = T.Max(alpha * alpha * (1f / (255 * 255)), HiddenWeight);
                alphaWeight += ((color.R * color.R) + (color.G * color.G) + (color.B * color.B)) * (1f / (255 * 255));
            }

            ColorWeights[i] = colorWeight;
            AlphaWeights[i] = T.Select(clear | solid, PinnedWeight, alphaWeight);
            LeastAlpha[i] = T.Select(solid, 255, leastShown & ~cut);
            MostAlpha[i] = T.Select(cut, leastShown - 1, 255) & ~clear;
        }
    }

    /// <param name="map">Two bits a texel: its subset.</param>
    /// <param name="subset">The one to fit next.</param>
    [MethodImpl(Compile.Hot)]
    public void Choose(T map, int subset)
    {
        map ^= T.Bits(subset * 0x55555555);
        for (int i = 0; i < 16; i++, map >>>= 2)
        {
            Members[i] = T.Less(T.ToFloat(map & T.Bits(3)), 1);
        }
    }

    /// <summary>Lets alpha trade places with red, green or blue, where a lane's integer is 1, 2 or 3. A second call undoes it.</summary>
    [MethodImpl(Compile.Hot)]
    public void Rotate(T rotation)
    {
        T odd = T.Less(default, T.ToFloat(rotation & T.Bits(1))), high = T.Less(default, T.ToFloat(rotation & T.Bits(2)));
        T red = odd & ~high, green = high & ~odd, blue = odd & high;
        for (int i = 0; i < 16; i++)
        {
            ref Rgba<T> color = ref Texels[i];
            T r = (color.R ^ color.A) & red, g = (color.G ^ color.A) & green, b = (color.B ^ color.A) & blue;
            color.R ^= r;
            color.G ^= g;
            color.B ^= b;
            color.A ^= r | g | b;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static T IsSet(T integers) => T.Less(default, T.ToFloat(integers) & T.Bits(int.MaxValue));
}
