using System.Text.RegularExpressions;

namespace AssetPipeline.Shaders.Linking;

/// <summary>A place in a GLSL file or in a decoder, printed as editors expect it.</summary>
internal readonly record struct SourcePlace(string File, int Line, int Column)
{
    public override string ToString() => Line > 0 ? $"{File}({Line},{Column})" : File;
}

/// <summary>Turns the line numbers in a driver's compile log into places in the game's files.</summary>
internal static partial class DriverLog
{
    /// <param name="log">The driver's text. A line in an unknown form is kept as it is.</param>
    /// <param name="places">Where each line of the compiled text came from.</param>
    public static string Translate(string log, IReadOnlyList<SourcePlace> places) => string.Join('\n', log
        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Select(line => Translate(Message().Match(line), places) ?? line)
        .Distinct());

    private static string? Translate(Match match, IReadOnlyList<SourcePlace> places)
    {
        if (!int.TryParse(match.Groups["line"].ValueSpan, out int line) || places.Count == 0)
        {
            return null;
        }

        string severity = match.Groups["severity"] is { Success: true } group ? group.Value.ToLowerInvariant() + ": " : "";
        return $"{places[Math.Clamp(line, 1, places.Count) - 1]}: {severity}{match.Groups["text"].Value}";
    }

    // Mesa: "0:12(5): error: ...". NVIDIA: "0(12) : error C1008: ...". AMD, Intel and Apple: "ERROR: 0:12: ...".
    [GeneratedRegex(@"^(?:(?<severity>ERROR|WARNING): *)?\d+(?::(?<line>\d+)(?:\(\d+\))?|\((?<line>\d+)\)) *: *(?<text>.*)$")]
    private static partial Regex Message();
}
