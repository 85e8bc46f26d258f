namespace AssetPipeline.Encoders.Faces;

/// <summary>A trained Viola–Jones detector for windows of one size. A window holds a face if it passes every stage.</summary>
internal sealed record HaarCascade(int Width, int Height, HaarStage[] Stages, HaarFeature[] Features);

/// <summary>A window passes if the leaves that it reaches add up to the threshold.</summary>
internal sealed record HaarStage(float Threshold, HaarTree[] Trees);

internal sealed record HaarTree(HaarNode[] Nodes, float[] Leaves);

/// <summary>A feature under the threshold goes left. A child above 0 is a later node, and any other is a leaf's number, negated.</summary>
internal readonly record struct HaarNode(int Left, int Right, int Feature, float Threshold);

/// <summary>A weighted sum of rectangles. A tilted one is turned by 45° about its first corner.</summary>
internal sealed record HaarFeature(HaarRectangle[] Rectangles, bool Tilted);

internal readonly record struct HaarRectangle(int X, int Y, int Width, int Height, float Weight);
