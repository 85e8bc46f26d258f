using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Generators.Model;

internal enum AssetKind { Texture, Program, Model }

/// <summary>An asset's name in its project, and the path of its built file.</summary>
internal sealed record AssetEntry(AssetKind Kind, string Name, string Path);

internal sealed record ProgramEntry(AssetEntry Asset, string Defines, ValueList<StageFile> Stages);

/// <summary>What the build tells the generator: lines of tab-separated fields, the first of which says what a line is.</summary>
internal sealed record Manifest(
    string Namespace, string ClassName, bool IsPublic, ValueList<AssetEntry> Assets, ValueList<ProgramEntry> Programs)
{
    public const string Extension = ".assetmanifest";

    public static Manifest Parse(string text)
    {
        var settings = new Dictionary<string, string> { ["namespace"] = "", ["class"] = "", ["public"] = "" };
        var assets = new List<AssetEntry>();
        var programs = new List<ProgramEntry>();
        foreach (string line in text.TrimStart('\uFEFF').Split('\n', '\r'))
        {
            string[] fields = [.. line.Split('\t').Select(Unescape)];
            if (fields.Length >= 2 && settings.ContainsKey(fields[0]))
            {
                settings[fields[0]] = fields[1].Trim();
            }
            else if (fields.Length >= 3 && fields[0] is "texture" or "model")
            {
                assets.Add(new(fields[0] == "model" ? AssetKind.Model : AssetKind.Texture, fields[1], fields[2]));
            }
            else if (fields.Length >= 4 && fields[0] == "program")
            {
                var asset = new AssetEntry(AssetKind.Program, fields[1], fields[2]);
                assets.Add(asset);
                programs.Add(new(asset, fields[3], new(StagesOf([.. fields.Skip(4)]))));
            }
        }

        return new(
            settings["namespace"],
            settings["class"].Length > 0 ? settings["class"] : "Assets",
            settings["public"].Equals("true", StringComparison.OrdinalIgnoreCase),
            new(assets.Distinct().OrderBy(asset => asset.Name, StringComparer.Ordinal)),
            new(programs));
    }

    private static IEnumerable<StageFile> StagesOf(string[] pairs) =>
        Enumerable.Range(0, pairs.Length / 2).Select(i => new StageFile(pairs[2 * i], pairs[(2 * i) + 1]));

    private static string Unescape(string field) =>
        field.Replace("%09", "\t").Replace("%0A", "\n").Replace("%0D", "\r").Replace("%25", "%");
}
