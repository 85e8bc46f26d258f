using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Residual;

/// <summary>A hardware pyramid from level 1 up, and level 0 as its difference from the upsampled level 1.</summary>
internal sealed class ResidualCodec : Codec
{
    public static readonly ResidualCodec Instance = new();

    public override void Validate(StoredTexture texture)
    {
        Require.That(
            texture is { Pixels: not null, Data: { Format: PlaneFormat.Rgba32UInt, Levels.Count: 1 } },
            "its parts are not those of its codec");
        (TextureInfo info, TexturePlane pixels, TexturePlane data) = (texture.Info, texture.Pixels, texture.Data);
        Require.That(pixels.Format is PlaneFormat.Bc1 or PlaneFormat.Bc3 or PlaneFormat.Bc7, "its texel format is not that of its codec");
        Require.That(
            (pixels.Width, pixels.Height, pixels.Levels.Count)
                == (info.LevelWidth(1), info.LevelHeight(1), Math.Max(1, info.LevelCount - 1)),
            "its mip levels do not have the size that it states");
        Require.That(
            data.Width == 1 << ResidualLayout.Read(texture).RowShift
                && (long)data.Width * data.Height >= ResidualLayout.Groups(info.Width) * ResidualLayout.Groups(info.Height),
            "its index does not have the size that it states");
    }

    public override Raster Decode(StoredTexture texture, int level) =>
        level == 0 ? new ResidualDecoder(texture).Decode() : DecodeBase(texture.Pixels!, level - 1);

    /// <summary>A level of the pyramid, in which BC3 stands for YCoCg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster DecodeBase(TexturePlane plane, int level)
    {
        Raster raster = PlaneDecoder.Decode(plane, level);
        if (plane.Format == PlaneFormat.Bc3)
        {
            foreach (ref uint texel in raster.Texels)
            {
                texel = Prediction.Pack(Prediction.FromYCoCg(Prediction.Unpack(texel)));
            }
        }

        return raster;
    }

    public override GlslDecoder Decoder(StoredTexture texture)
    {
        var layout = ResidualLayout.Read(texture);
        return GlslDecoder.Sampling(
            texture,
            ["ycocg.glsl", "residual.glsl"],
            ("YCOCG", texture.Pixels!.Format == PlaneFormat.Bc3 ? 1 : 0),
            ("HAS_RUNS", layout.Uses(ResidualForm.Runs) ? 1 : 0),
            ("HAS_TEXELS", layout.Uses(ResidualForm.Texels) || layout.Uses(ResidualForm.Bounded) ? 1 : 0));
    }

    // The residual is added to stored values, so the conversion has to wait for it.
    public override bool HardwareSrgb(StoredTexture texture) => false;
}
