namespace AssetPipeline.Encoders.Warp;

/// <summary>Union-find over the numbers below a count. A set's root is its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Root(int member)
    {
        while (parents[member] != member)
        {
            member = parents[member] = parents[parents[member]];
        }

        return member;
    }

    public void Join(int a, int b)
    {
        (a, b) = (Root(a), Root(b));
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
