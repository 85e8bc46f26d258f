using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders.Hardware;
using AssetPipeline.Encoders.Hardware.Bc7;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>The hardware pyramid. Its first level moves towards the best predictor of level 0, as far as it stays a better mip level than BC1's.</summary>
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

        Vector4[] fitted = LeastSquares(chain.Levels[0], chain.Info, settings);
        if (chain.Levels.Count == 1)
        {
            return Plane([Blend(new(chain.Info.LevelWidth(1), chain.Info.LevelHeight(1)), fitted, 1, 1, 1)], settings);
        }

        Raster mip = chain.Levels[1];
        EncodeSettings quick = settings with { Quality = Quality.Fast };
        double bc1 = Error(Bc1Encoder.EncodePlane([mip], false, settings with { Quality = Quality.Normal }), chain.Info with { Channels = Channels.Rgb });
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
                return chain.Levels.Count == 2 ? first : first with { Levels = [first.Levels[0], .. Plane([.. chain.Levels.Skip(2)], settings).Levels] };
            }
        }

        double Error(TexturePlane plane, TextureInfo info) => Distortion.Between(mip, ResidualCodec.DecodeBase(plane, 0), info, settings).MeanSquaredError;

        TexturePlane Plane(Raster[] levels, EncodeSettings effort) => format switch
        {
            PlaneFormat.Bc1 => Bc1Encoder.EncodePlane(levels, false, effort),
            PlaneFormat.Bc3 => WidenScales(YCoCgEncoder.EncodePlane(levels, effort)),
            _ => Bc7Encoder.Encode(chain with { Levels = levels }, effort).Pixels!,
        };
    }

    // Both endpoints have the same blue, so their order stays as it is.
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

    // The upsampling's transpose, and then the inverse of their product, which is (3, 10, 3) / 16 along each axis.
    private static Vector4[] LeastSquares(Raster image, TextureInfo info, EncodeSettings settings)
    {
        (int width, int height) = (info.LevelWidth(1), info.LevelHeight(1));
        Prediction.Tap[] columns = Prediction.Taps(image.Width, info.Sampling.WrapU), rows = Prediction.Taps(image.Height, info.Sampling.WrapV);
        var fitted = new Vector4[width * height];
        Gather(image, columns, rows, fitted, width);
        settings.For(height, y => Sharpen(fitted.AsSpan(y * width), width, 1, 1, info.Sampling.WrapU));
        settings.For((width + 15) / 16, strip => Sharpen(fitted.AsSpan(16 * strip), height, width, Math.Min(16, width - (16 * strip)), info.Sampling.WrapV));
        return fitted;
    }

    [MethodImpl(Compile.Hot)]
    private static void Gather(Raster image, Prediction.Tap[] columns, Prediction.Tap[] rows, Vector4[] fitted, int width)
    {
        float[] across = Shares(columns), down = Shares(rows);
        var line = new Vector4[width];
        for (int y = 0; y < rows.Length; y++)
        {
            Array.Clear(line);
            ReadOnlySpan<uint> texels = image.Texels.Slice(y * image.Width, image.Width);
            for (int x = 0; x < texels.Length; x++)
            {
                Vector4 color = Prediction.Unpack(texels[x]);
                line[columns[x].First] += color * (1 - columns[x].Weight);
                line[columns[x].Second] += color * columns[x].Weight;
            }

            (int first, int second, float weight) = rows[y];
            for (int x = 0; x < width; x++)
            {
                fitted[(first * width) + x] += line[x] * (across[x] * down[first] * (1 - weight));
                fitted[(second * width) + x] += line[x] * (across[x] * down[second] * weight);
            }
        }
    }

    private static float[] Shares(Prediction.Tap[] taps)
    {
        float[] sums = new float[Math.Max(1, taps.Length / 2)];
        foreach (Prediction.Tap tap in taps)
        {
            sums[tap.First] += 1 - tap.Weight;
            sums[tap.Second] += tap.Weight;
        }

        return Array.ConvertAll(sums, sum => 1 / sum);
    }

    // A recursive filter with its pole at -1/3, forwards and backwards, along several neighbouring lines at once.
    [MethodImpl(Compile.Hot)]
    private static void Sharpen(Span<Vector4> values, int count, int stride, int lines, Wrap wrap)
    {
        const int Lead = 6;
        Span<Vector4> last = stackalloc Vector4[lines];
        for (int pass = 0; pass < 2; pass++)
        {
            last.Clear();
            for (int i = -Lead; i < count; i++)
            {
                int at = pass == 0 ? i : count - 1 - i;
                Span<Vector4> row = values.Slice((i < 0 ? Prediction.Wrapped(at, count, wrap) : at) * stride, lines);
                for (int line = 0; line < lines; line++)
                {
                    last[line] = i == -Lead ? row[line] : row[line] + ((row[line] - last[line]) * (1f / 3));
                    row[line] = i < 0 ? row[line] : last[line];
                }
            }
        }
    }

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
