using System.Numerics;

namespace AssetPipeline.Encoders.Warp;

/// <summary>Every triangle that reads one atlas.</summary>
/// <param name="Uvs">For each vertex, finite and from 0 to 1, with v = 0 at the image's top.</param>
/// <param name="Indices">Three vertices for each triangle. A triangle may be degenerate, mirrored, or lie over another.</param>
/// <param name="Areas">For each triangle, its area on the model's surface, in any one unit.</param>
internal sealed record AtlasMesh(Vector2[] Uvs, int[] Indices, float[] Areas);
