using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Faces;

/// <summary>A cascade laid out in flat arrays for one image, so that a window costs little more than the reads of its sums.</summary>
internal sealed class WindowClassifier
{
    // In levels of grey. Below it, the cascade would be judging noise.
    private const int LeastDeviation = 6;

    // Votes that add up to just a stage's threshold must pass however their sum is rounded.
    private const float Rounding = 1e-5f;

    private readonly IntegralImage image;
    private readonly int innerWidth, innerHeight;
    private readonly (float Threshold, int[] Roots)[] stages;
    private readonly Node[] nodes;
    private readonly (IntegralImage.Corners Corners, float Weight)[] rectangles;
    private readonly float[] leaves;

    [MethodImpl(Compile.Hot)]
    public WindowClassifier(HaarCascade cascade, IntegralImage image)
    {
        (this.image, innerWidth, innerHeight) = (image, cascade.Width - 2, cascade.Height - 2);
        List<(IntegralImage.Corners, float)> placed = [];
        int[] starts = new int[cascade.Features.Length + 1];
        foreach ((int index, HaarFeature feature) in cascade.Features.Index())
        {
            foreach ((int x, int y, int width, int height, float weight) in feature.Rectangles)
            {
                placed.Add((feature.Tilted ? image.Tilted(x, y, width, height) : image.Upright(x, y, width, height), weight));
            }

            starts[index + 1] = placed.Count;
        }

        List<Node> allNodes = [];
        List<float> allLeaves = [];
        stages = Array.ConvertAll(cascade.Stages, stage => (stage.Threshold - Rounding, Array.ConvertAll(stage.Trees, Add)));
        (nodes, rectangles, leaves) = ([.. allNodes], [.. placed], [.. allLeaves]);

        int Add(HaarTree tree)
        {
            (int root, int firstLeaf) = (allNodes.Count, allLeaves.Count);
            foreach (HaarNode node in tree.Nodes)
            {
                allNodes.Add(new(starts[node.Feature], starts[node.Feature + 1], node.Threshold, Child(node.Left), Child(node.Right)));
            }

            allLeaves.AddRange(tree.Leaves);
            return root;

            int Child(int child) => child > 0 ? root + child : child - firstLeaf;
        }
    }

    /// <summary>Whether the window with this top left corner passes every stage.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Passes(int x, int y)
    {
        // Cascades are trained on windows whose inside has unit spread.
        float spread = image.Spread(x + 1, y + 1, innerWidth, innerHeight);
        if (spread < LeastDeviation * innerWidth * innerHeight)
        {
            return false;
        }

        int window = image.Index(x, y);
        foreach ((float threshold, int[] roots) in stages)
        {
            float votes = 0;
            foreach (int root in roots)
            {
                votes += leaves[Leaf(root, window, spread)];
            }

            if (votes < threshold)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Compile.Inline)]
    private int Leaf(int next, int window, float spread)
    {
        do
        {
            ref readonly Node node = ref nodes[next];
            float value = 0;
            for (int i = node.FirstRectangle; i < node.EndRectangle; i++)
            {
                value += rectangles[i].Weight * image.Sum(rectangles[i].Corners, window);
            }

            // Without a branch, since the side cannot be foreseen.
            next = node.Right + ((node.Left - node.Right) * (value < node.Threshold * spread ? 1 : 0));
        }
        while (next > 0);
        return -next;
    }

    /// <summary>Its children are numbered as those of a <see cref="HaarNode"/> are, but over the whole cascade.</summary>
    private readonly record struct Node(int FirstRectangle, int EndRectangle, float Threshold, int Left, int Right);
}
