using System.Text.RegularExpressions;

namespace AssetPipeline.Tests.Build;

/// <summary>What a build printed at normal verbosity.</summary>
internal sealed partial record BuildLog(string Text)
{
    /// <summary>Each asset that was built and why, as <c>name: reason</c>, in order of name.</summary>
    public string[] Built => [.. Found(BuiltLine()).Order(StringComparer.Ordinal)];

    /// <summary>The counts of the one summary line.</summary>
    public string Summary =>
        Found(SummaryLine()).ToArray() is [string only] ? only : throw new InvalidOperationException($"Not one summary:\n{Text}");

    /// <summary>Each error as <c>code file</c>, with the file's name and any line, in order.</summary>
    public string[] Errors =>
        [.. ErrorLine().Matches(Text).Select(match => $"{match.Groups[2]} {match.Groups[1]}").Distinct().Order(StringComparer.Ordinal)];

    public bool CompiledCSharp => Text.Contains("/noconfig", StringComparison.Ordinal);

    public string MessageOf(string code) => Text.Split('\n').First(line => line.Contains($"error {code}:", StringComparison.Ordinal));

    [GeneratedRegex(@"^\s*Built (.+)\.\r?$", RegexOptions.Multiline)]
    private static partial Regex BuiltLine();

    [GeneratedRegex(@"^\s*Assets: (.+) \([\d.]+ s\)\.\r?$", RegexOptions.Multiline)]
    private static partial Regex SummaryLine();

    [GeneratedRegex(@"([^/\\>\s]+) ?: error (\w+):")]
    private static partial Regex ErrorLine();

    private IEnumerable<string> Found(Regex line) => line.Matches(Text).Select(match => match.Groups[1].Value);
}
