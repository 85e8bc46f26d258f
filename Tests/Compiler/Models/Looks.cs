using System.Numerics;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;
using StbImageSharp;

namespace AssetPipeline.Tests.Compiler.Models;

/// <summary>What a model shows, by other people's readers of glTF and of images.</summary>
internal static class Looks
{
    public static ModelRoot Open(string path) => ModelRoot.Load(path, ValidationMode.Skip);

    public static IEnumerable<MeshPrimitive> Primitives(this ModelRoot model) => model.LogicalMeshes.SelectMany(mesh => mesh.Primitives);

    public static int[] Corners(this MeshPrimitive primitive) =>
        [.. primitive.GetTriangleIndices().SelectMany(t => new[] { t.A, t.B, t.C })];

    public static Vector3[] CornerPositions(this ModelRoot model) =>
        [.. model.Primitives().SelectMany(primitive =>
            primitive.GetVertexAccessor("POSITION").AsVector3Array() is var points ? primitive.Corners().Select(i => points[i]) : [])];

    public static long Texels(this ModelRoot model) => model.LogicalImages.Select(Decode).Sum(image => (long)image.Width * image.Height);

    /// <summary>Over the same points of every triangle, for one channel of the materials.</summary>
    public static double Psnr(ModelRoot before, ModelRoot after, string channel = "BaseColor") =>
        -10 * Math.Log10(Colors(before, channel).Zip(Colors(after, channel), Vector3.DistanceSquared).Average() / 3);

    private static IEnumerable<Vector3> Colors(ModelRoot model, string key)
    {
        foreach (MeshPrimitive primitive in model.Primitives().Where(primitive => primitive.Material.FindChannel(key)?.Texture is not null))
        {
            MaterialChannel channel = primitive.Material.FindChannel(key).Value;
            ImageResult image = Decode(channel.Texture.PrimaryImage);
            IList<Vector2> uvs = [.. primitive.GetVertexAccessor(
                $"TEXCOORD_{channel.TextureTransform?.TextureCoordinateOverride ?? channel.TextureCoordinate}").AsVector2Array()];
            foreach ((int a, int b, int c) in primitive.GetTriangleIndices())
            {
                foreach ((float s, float t) in new[]
                {
                    (.02f, .03f), (.9f, .05f), (.1f, .85f), (.3f, .3f), (.5f, .45f), (.2f, .6f), (.6f, .1f),
                })
                {
                    Vector2 uv = uvs[a] + (s * (uvs[b] - uvs[a])) + (t * (uvs[c] - uvs[a]));
                    yield return Sample(
                        image, channel.TextureSampler, Vector2.Transform(uv, channel.TextureTransform?.Matrix ?? Matrix3x2.Identity));
                }
            }
        }
    }

    private static ImageResult Decode(Image image) =>
        ImageResult.FromMemory(image.Content.Content.ToArray(), ColorComponents.RedGreenBlueAlpha);

    private static Vector3 Sample(ImageResult image, TextureSampler sampler, Vector2 uv)
    {
        float x = (uv.X * image.Width) - 0.5f, y = (uv.Y * image.Height) - 0.5f;
        int left = (int)MathF.Floor(x), top = (int)MathF.Floor(y);
        return Vector3.Lerp(
            Vector3.Lerp(At(left, top), At(left + 1, top), x - left),
            Vector3.Lerp(At(left, top + 1), At(left + 1, top + 1), x - left),
            y - top);

        Vector3 At(int column, int row)
        {
            int at = 4 * ((Wrap(row, image.Height, sampler?.WrapT) * image.Width) + Wrap(column, image.Width, sampler?.WrapS));
            return new Vector3(image.Data[at], image.Data[at + 1], image.Data[at + 2]) * image.Data[at + 3] / (255 * 255);
        }

        static int Wrap(int texel, int size, TextureWrapMode? mode) => (mode, (texel + (100 * size)) % (2 * size)) switch
        {
            (TextureWrapMode.CLAMP_TO_EDGE, _) => Math.Clamp(texel, 0, size - 1),
            (TextureWrapMode.MIRRORED_REPEAT, var folded) when folded >= size => (2 * size) - 1 - folded,
            (_, var folded) => folded % size,
        };
    }
}
