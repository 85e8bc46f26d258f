using System.Numerics;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Geometry;
using AssetPipeline.Compiler.Models.Gltf;

namespace AssetPipeline.Tests.Compiler.Models;

public class GeometryTests
{
    [Theory]
    [InlineData(20, true, 10)]
    [InlineData(20, false, 0)]
    [InlineData(90, true, 0)]
    public void Smooth_normals_cross_a_shallow_fold_and_not_a_crease(float fold, bool smooth, float tilt)
    {
        Vector3 tip = new(MathF.Cos(float.DegreesToRadians(fold)), 0, -MathF.Sin(float.DegreesToRadians(fold)));
        var normals = new Vector3[6];

        Normals.Fill([default, Vector3.UnitY, -Vector3.UnitX, default, tip, Vector3.UnitY], normals, smooth);

        Assert.Equal(tilt, float.RadiansToDegrees(MathF.Atan2(normals[0].X, normals[0].Z)), 0.05);
    }

    [SkippableFact]
    public void Made_tangents_agree_with_those_that_an_exporter_stored()
    {
        GltfPrimitive primitive = ModelReader.ReadDocument(ModelAtlases.PathOf("avocado"), new(), default).Primitives.Single();

        Vector4[] made = Tangents.Of(AtCorners<Vector3>("POSITION"), AtCorners<Vector3>("NORMAL"), AtCorners<Vector2>("TEXCOORD_0"));

        Assert.InRange(made.Zip(AtCorners<Vector4>("TANGENT"), Vector4.Distance).Average(), 0, 0.02);
        Assert.InRange(made.Zip(AtCorners<Vector4>("TANGENT"), Vector4.Dot).Average(), 1.99, 2.001);

        T[] AtCorners<T>(string attribute)
            where T : unmanaged
        {
            T[] values = primitive.Attribute(attribute).Read<T>();
            return Array.ConvertAll(primitive.Corners(), vertex => values[vertex]);
        }
    }

    [Fact]
    public void UVs_too_large_to_subtract_still_give_unit_tangents() => Assert.All(
        Tangents.Of(
            [default, Vector3.UnitX, Vector3.UnitY],
            [Vector3.UnitZ, Vector3.UnitZ, Vector3.UnitZ],
            [new(-3e38f, 0), new(3e38f, 0), new(3e38f, 0)]),
        tangent => Assert.Equal(1, tangent.AsVector3().Length(), 1e-6));

    [Theory]
    [InlineData(0)]
    [InlineData(0.4f)]
    [InlineData(-MathF.PI / 2)]
    [InlineData(100)]
    public void A_texture_transform_is_the_one_that_the_library_would_make(float rotation)
    {
        Vector2 scale = new(0.6f, -2), offset = new(0.1f, 0.3f), uv = new(0.7f, 0.2f);
        Matrix3x2 expected = Matrix3x2.CreateScale(scale) * Matrix3x2.CreateRotation(-rotation) * Matrix3x2.CreateTranslation(offset);

        Assert.InRange(
            Vector2.Distance(Vector2.Transform(uv, expected), Transforms.Apply(Transforms.OfUvs(scale, rotation, offset), uv)), 0, 1e-5);
    }
}
