using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders.Hardware;
using AssetPipeline.Encoders.Hardware.Bc7;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>
/// The hardware pyramid. Its first level moves towards the best predictor of level 0, as far as it stays a better mip level than BC1's.
/// </summary>
internal static class BaseLayer
{
    // The shares of BC1's error that level 1 aims at and may have. The rest is a margin for a better BC1 encoder.
    private const double Aim = 0.8, Limit = 0.9;

    public static TexturePlane Encode(PlaneFormat format, MipChain chain, EncodeSettings settings)
    {
        if (chain.Levels.Count > 1 && format == PlaneFormat.Bc1)
        {
            return Plane([.. chain.Levels.Skip(1)], settings);
        }

        Vector4[] fitted = BestPredictor.Fit(chain.Levels[0], chain.Info, settings);
        if (chain.Levels.Count == 1)
        {
            return Plane([Blend(new(chain.Info.LevelWidth(1), chain.Info.LevelHeight(1)), fitted, 1, 1, 1)], settings);
        }

        Raster mip = chain.Levels[1];
        EncodeSettings quick = settings with { Quality = Quality.Fast };
        double bc1 = Error(
            Bc1Encoder.EncodePlane([mip], false, settings with { Quality = Quality.Normal }), chain.Info with { Channels = Channels.Rgb });
        double unmoved = Error(Plane([mip], quick), chain.Info), room = (Aim * bc1) - unmoved;
        if (format == PlaneFormat.Bc3 && unmoved > bc1)
        {
            return Encode(PlaneFormat.Bc1, chain, settings);
        }

        (double luma, double chroma) = Distances(mip, fitted);
        for (int attempt = 0; ; attempt++, room *= 0.4)
        {
            // Chroma comes first, since most blocks have no other way to correct it. Alpha keeps the coverage of the true level.
            double spare = attempt < 2 ? Math.Max(room, 0) : 0, ofChroma = Math.Min(1, Math.Sqrt(0.7 * spare / chroma));
            double ofLuma = Math.Min(1, Math.Sqrt((spare - (ofChroma * ofChroma * chroma)) / luma));
            TexturePlane first = Plane([spare == 0 ? mip : Blend(mip, fitted, (float)ofLuma, (float)ofChroma, 0)], settings);
            if (spare == 0 || Error(first, chain.Info) <= Limit * bc1)
            {
                return chain.Levels.Count == 2
                    ? first
                    : first with { Levels = [first.Levels[0], .. Plane([.. chain.Levels.Skip(2)], settings).Levels] };
            }
        }

        double Error(TexturePlane plane, TextureInfo info) =>
            Distortion.Between(mip, ResidualCodec.DecodeBase(plane, 0), info, settings).MeanSquaredError;

        TexturePlane Plane(Raster[] levels, EncodeSettings effort) => format switch
        {
            PlaneFormat.Bc1 => Bc1Encoder.EncodePlane(levels, false, effort),
            PlaneFormat.Bc3 => WidenScales(YCoCgEncoder.EncodePlane(levels, effort)),
            _ => Bc7Encoder.Encode(chain with { Levels = levels }, effort).Pixels!,
        };
    }

    // Blue holds the chroma's scale as a code from 0 to 3, which is multiplied by 10. Both endpoints have the same, so their order stays.
    private static TexturePlane WidenScales(TexturePlane plane) => plane with
    {
        Levels = [.. plane.Levels.Select(level =>
        {
            byte[] blocks = level.ToArray();
            for (int at = 8; at < blocks.Length; at += 16)
            {
                blocks[at] += (byte)(9 * (blocks[at] & 31));
                blocks[at + 2] += (byte)(9 * (blocks[at + 2] & 31));
            }

            return (ReadOnlyMemory<byte>)blocks;
        })],
    };

    // Mean squares for a channel, and never zero.
    [MethodImpl(Compile.Hot)]
    private static (double Luma, double Chroma) Distances(Raster mip, Vector4[] fitted)
    {
        (double luma, double all) = (0, 0);
        ReadOnlySpan<uint> texels = mip.Texels;
        for (int i = 0; i < fitted.Length; i++)
        {
            Vector4 move = fitted[i] - Prediction.Unpack(texels[i]);
            float sum = move.X + move.Y + move.Z;
            luma += sum * sum / 3;
            all += (move.X * move.X) + (move.Y * move.Y) + (move.Z * move.Z);
        }

        return (Math.Max(luma / 3 / fitted.Length, 1e-6), Math.Max((all - luma) / 3 / fitted.Length, 1e-6));
    }

    [MethodImpl(Compile.Hot)]
    private static Raster Blend(Raster mip, Vector4[] fitted, float luma, float chroma, float alpha)
    {
        var blend = new Raster(mip.Width, mip.Height);
        Span<uint> from = mip.Texels, to = blend.Texels;
        Vector4 shares = new(chroma, chroma, chroma, alpha), grey = new Vector4(1, 1, 1, 0) * ((luma - chroma) / 3);
        for (int i = 0; i < fitted.Length; i++)
        {
            Vector4 color = Prediction.Unpack(from[i]), move = fitted[i] - color;
            to[i] = Prediction.Pack(color + (move * shares) + (grey * (move.X + move.Y + move.Z)));
        }

        return blend;
    }
}
