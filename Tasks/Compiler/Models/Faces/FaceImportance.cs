using System.Numerics;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Faces;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models.Faces;

/// <summary>Makes the faces in an atlas count for more than their gradients say, since that is where people look.</summary>
internal static class FaceImportance
{
    private const int MaskSide = 256;
    private const uint Neutral = 128, White = 255;

    // A mask counts by its fourth power, so error in a face weighs about nine times as much.
    private const double FaceGain = 1.75;

    /// <exception cref="AssetException">The cascade cannot be read.</exception>
    public static Atlas Apply(Atlas atlas, string cascadePath, EncodeSettings settings)
    {
        HaarCascade cascade = CascadeFile.Read(cascadePath);
        List<Face> faces = atlas.Images[0].Usage == Usage.Color ? FaceDetector.Find(atlas.Images[0].Raster, cascade, settings) : [];
        if (faces.Count == 0)
        {
            return atlas;
        }

        Raster? given = atlas.Importance?.To8Bit();
        var mask = new Raster(Math.Max(MaskSide, given?.Width ?? 0), Math.Max(MaskSide, given?.Height ?? 0));
        for (int i = 0; i < mask.Width * mask.Height; i++)
        {
            var uv = new Vector2(((i % mask.Width) + 0.5f) / mask.Width, ((i / mask.Width) + 0.5f) / mask.Height);
            uint value = given is null
                ? Neutral
                : given.Texels[((int)(uv.Y * given.Height) * given.Width) + (int)(uv.X * given.Width)] & 255;

            // White would keep the whole chart untouched, which is for the user alone to say.
            if (value < White && faces.Exists(face => Vector2.LessThanAll(Vector2.Abs(uv - face.Center), face.Size / 2)))
            {
                value = Math.Min(White - 1, (uint)(value * FaceGain));
            }

            mask.Texels[i] = 0xFF000000 | (value * 0x010101);
        }

        return atlas with { Importance = mask };
    }
}
