using System.Globalization;

namespace AssetPipeline.MSBuild;

/// <summary>Holds a project's assets to its <c>AssetMemoryBudget</c>. The receipts know their sizes, so no file is read.</summary>
internal static class GpuBudget
{
    private const int MostNamed = 5;

    /// <summary>Null if the assets fit.</summary>
    public static BuildError? Check(string projectFile, IReadOnlyList<(Asset Asset, Receipt Receipt)> built, long budget)
    {
        long total = built.Sum(one => one.Receipt.GpuBytes);
        if (total <= budget)
        {
            return null;
        }

        IEnumerable<string> largest = built.Where(one => one.Receipt.GpuBytes > 0)
            .OrderByDescending(one => one.Receipt.GpuBytes).ThenBy(one => one.Asset.Name, StringComparer.Ordinal)
            .Take(MostNamed).Select(one => $"{one.Asset.Name} ({ByteSize.Format(one.Receipt.GpuBytes)})");
        return BuildError.OverBudget(projectFile, Exact(total), Exact(budget), ByteSize.Format(total - budget), string.Join(", ", largest));
    }

    private static string Exact(long bytes) =>
        ByteSize.Format(bytes) + (bytes < 1024 ? "" : $" ({bytes.ToString(CultureInfo.InvariantCulture)} bytes)");
}
