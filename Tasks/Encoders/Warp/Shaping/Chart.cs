namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>A part of an atlas that moves as one.</summary>
/// <param name="Triangles">Its triangles, in rising order. Triangle t has the mesh's indices 3t to 3t + 2.</param>
/// <param name="Vertices">Its vertices, in rising order.</param>
internal sealed record Chart(int[] Triangles, int[] Vertices);
