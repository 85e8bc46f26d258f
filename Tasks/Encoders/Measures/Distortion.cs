using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Measures;

/// <summary>
/// How far a decoded image is from its source, on a scale of 0 to 255. Colour is measured over RGB, or over premultiplied RGBA
/// where it has transparency; normals over x, y and z; data over its own channels.
/// </summary>
internal readonly record struct Distortion(double MeanSquaredError, double MaxError)
{
    public double Psnr => 10 * Math.Log10(255.0 * 255.0 / MeanSquaredError);

    public static Distortion Between(Raster source, Raster decoded, TextureInfo info)
    {
        bool alpha = info.HasAlpha && info.Usage != Usage.Normal;
        bool weighted = alpha && info is { Usage: Usage.Color, Alpha: AlphaMode.Straight };
        bool grey = info is { Usage: Usage.Data, Channels: Channels.Grey or Channels.GreyAlpha };
        int colors = grey ? 1 : 3;
        double sum = 0, max = 0;
        for (int i = 0, end = source.Width * source.Height * 4; i < end; i += 4)
        {
            (double sourceAlpha, double decodedAlpha) = (At(source, i + 3), At(decoded, i + 3));
            for (int c = 0; c < colors; c++)
            {
                Add(weighted
                    ? ((At(source, i + c) * sourceAlpha) - (At(decoded, i + c) * decodedAlpha)) / 255
                    : At(source, i + c) - At(decoded, i + c));
            }

            Add(alpha ? sourceAlpha - decodedAlpha : 0);
        }

        return new(sum / ((double)source.Width * source.Height * (colors + (alpha ? 1 : 0))), max);

        void Add(double error) => (sum, max) = (sum + (error * error), Math.Max(max, Math.Abs(error)));
    }

    private static double At(Raster raster, int index) => raster.BitDepth == 8 ? raster.Bytes[index] : raster.Samples16[index] / 257.0;
}
