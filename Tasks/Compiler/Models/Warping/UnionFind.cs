namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>Disjoint sets of the numbers below a count.</summary>
internal sealed class UnionFind(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }

    public void Join(int one, int other) => parents[Find(other)] = Find(one);

    public void Join(IEnumerable<int> items)
    {
        int? first = null;
        foreach (int item in items)
        {
            Join(first ??= item, item);
        }
    }
}
