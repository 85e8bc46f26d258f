namespace AssetPipeline.Encoders.Hardware;

/// <summary>Which texels a format with one bit of alpha shows.</summary>
/// <param name="LeastAlpha">The lowest alpha that is shown, from 1 to 255.</param>
/// <param name="Premultiplied">Whether colour is multiplied by alpha, and so must brighten when its texel turns opaque.</param>
internal readonly record struct AlphaTest(int LeastAlpha, bool Premultiplied = false)
{
    /// <summary>The test that passes what <c>alpha >= cutoff</c> does in a shader, but never a texel of zero alpha.</summary>
    public static AlphaTest At(double cutoff, bool premultiplied = false) =>
        new(Math.Clamp((int)Math.Ceiling((cutoff * 255) - 1e-4), 1, 255), premultiplied);
}
