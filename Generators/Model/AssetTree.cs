using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Generators.Model;

/// <summary>A handle. <paramref name="ClassName"/> is that of a program's generated class, which stands beside its handle.</summary>
internal sealed record AssetMember(string Name, AssetEntry Asset, string? ClassName);

internal sealed record AssetFolder(string Name, ValueList<AssetFolder> Folders, ValueList<AssetMember> Members)
{
    /// <summary>
    /// Every member in and below it, in the order of the assets' names, with the classes that lead to it, each followed by a dot.
    /// </summary>
    public IEnumerable<(string Path, AssetMember Member)> AllMembers(string path) =>
        Walk(path).OrderBy(entry => entry.Member.Asset.Name, StringComparer.Ordinal);

    private IEnumerable<(string Path, AssetMember Member)> Walk(string path) =>
        Members.Select(member => (path, member)).Concat(Folders.SelectMany(inner => inner.Walk($"{path}{inner.Name}.")));
}

/// <summary>The <c>Assets</c> class: a nested class for each folder, and a member for each asset that has a name to itself.</summary>
internal sealed record AssetTree(string Namespace, bool IsPublic, AssetFolder Root, string BlocksClass, ValueList<Fault> Faults)
{
    public const string AllTextures = "AllTextures", AllTexturesField = "allTextures";

    public static AssetTree Of(Manifest manifest, RootClass root)
    {
        List<Fault> faults = root.Warning is null ? [] : [root.Warning];
        faults.AddRange(
            from asset in manifest.Assets
            group asset by (asset.Kind, Stem(asset).ToUpperInvariant()) into same
            from other in same.Skip(1)
            where DifferByCase(same.First(), other)
            select OnlyCase(same.First(), other));

        var names = new MemberNames(root.Name, AllTextures);
        string blocks = names.Claim("ShaderBlocks");
        AssetFolder folder = Folder(root.Name, names, [.. manifest.Assets.Select(asset => (asset, Parts(asset)))], 0, faults);
        return new(root.Namespace, manifest.IsPublic, folder, blocks, new(faults));
    }

    private static Fault OnlyCase(AssetEntry first, AssetEntry other) => new(
        NameCodes.OnlyCase,
        $"'{first.Name}' and '{other.Name}' differ only by case, so they would be built into one file on Windows and macOS. Rename one.",
        default);

    // The name without its extension, which the built file replaces. A program's has none.
    private static string Stem(AssetEntry asset) =>
        asset.Kind != AssetKind.Program && asset.Name.LastIndexOf('.') is int dot && dot > asset.Name.LastIndexOf('/') + 1
            ? asset.Name.Substring(0, dot)
            : asset.Name;

    private static bool DifferByCase(AssetEntry a, AssetEntry b) =>
        a.Kind == b.Kind && Stem(a) != Stem(b) && Stem(a).Equals(Stem(b), StringComparison.OrdinalIgnoreCase);

    private static string[] Parts(AssetEntry asset)
    {
        string[] parts = Stem(asset).Split('/');
        bool dropped = parts.Length > 1 && parts[0].ToUpperInvariant() is "ASSETS" or "CONTENT";
        return [.. parts.Skip(dropped ? 1 : 0).Select(MemberNames.From)];
    }

    // Folders are named first, then handles, then the classes of programs: in a clash, the later one gets the underscore.
    private static AssetFolder Folder(
        string name, MemberNames names, List<(AssetEntry Asset, string[] Parts)> entries, int depth, List<Fault> faults)
    {
        List<AssetFolder> folders =
        [
            .. entries.Where(entry => entry.Parts.Length > depth + 1)
                .GroupBy(entry => entry.Parts[depth], (folder, inside) => (Name: names.Claim(folder), Entries: inside.ToList()))
                .Select(inner => Folder(inner.Name, new(inner.Name), inner.Entries, depth + 1, faults)),
        ];

        var members = new List<AssetMember>();
        foreach (IGrouping<string, AssetEntry> same in entries.Where(entry => entry.Parts.Length == depth + 1)
            .GroupBy(entry => entry.Parts[depth], entry => entry.Asset))
        {
            AssetEntry first = same.First();
            members.Add(new(names.Claim(same.Key), first, null));
            faults.AddRange(same.Skip(1).Where(other => !DifferByCase(first, other)).Select(other =>
                new Fault(
                    NameCodes.SameMember,
                    $"'{first.Name}' and '{other.Name}' would both be the member '{same.Key}' of '{name}'. Rename one.",
                    default)));
        }

        return new(name, new(folders), new(members.Select(member =>
            member.Asset.Kind == AssetKind.Program
                ? member with { ClassName = names.Claim(member.Name.TrimEnd('_') + "Shader") }
                : member)));
    }
}
