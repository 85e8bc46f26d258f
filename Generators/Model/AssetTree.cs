using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Generators.Model;

/// <summary>A handle. <paramref name="ClassName"/> is that of a program's generated class, which stands beside its handle.</summary>
internal sealed record AssetMember(string Name, AssetEntry Asset, string? ClassName);

internal sealed record AssetFolder(string Name, ValueList<AssetFolder> Folders, ValueList<AssetMember> Members);

/// <summary>The <c>Assets</c> class: a nested class for each folder, and a member for each asset that has a name to itself.</summary>
internal sealed record AssetTree(string Namespace, bool IsPublic, AssetFolder Root, ValueList<Fault> Faults)
{
    public static AssetTree Of(Manifest manifest)
    {
        var faults = new List<Fault>();
        foreach (AssetEntry[] same in manifest.Assets.GroupBy(asset => (asset.Kind, asset.Name.ToUpperInvariant()), (_, group) => group.ToArray()))
        {
            faults.AddRange(same.Skip(1).Where(other => other.Name != same[0].Name).Select(other => new Fault(
                NameCodes.OnlyCase, $"'{same[0].Name}' and '{other.Name}' differ only by case, so they are one file on Windows and macOS. Rename one.", default)));
        }

        string space = string.Join(".", manifest.Namespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries).Select(MemberNames.Verbatim));
        string name = MemberNames.Verbatim(manifest.ClassName);
        AssetFolder root = Folder(name == "AllTextures" ? name + "_" : name, [.. manifest.Assets.Select(asset => (asset, Parts(asset)))], 0, faults);
        return new(space, manifest.IsPublic, root, new(faults));
    }

    private static string[] Parts(AssetEntry asset)
    {
        List<string> parts = [.. asset.Name.Split('/')];
        string file = parts[parts.Count - 1];
        if (asset.Kind != AssetKind.Program && file.LastIndexOf('.') is > 0 and int dot)
        {
            parts[parts.Count - 1] = file.Substring(0, dot);
        }

        bool dropped = parts.Count > 1 && parts[0].ToUpperInvariant() is "ASSETS" or "CONTENT";
        return [.. parts.Skip(dropped ? 1 : 0).Select(MemberNames.From)];
    }

    private static AssetFolder Folder(string name, List<(AssetEntry Asset, string[] Parts)> entries, int depth, List<Fault> faults)
    {
        MemberNames names = depth == 0 ? new(name, "AllTextures") : new(name);
        List<AssetFolder> folders =
        [
            .. entries.Where(entry => entry.Parts.Length > depth + 1)
                .GroupBy(entry => entry.Parts[depth], (folder, inside) => Folder(names.Claim(folder), [.. inside], depth + 1, faults)),
        ];

        var members = new List<AssetMember>();
        foreach (IGrouping<string, AssetEntry> same in entries.Where(entry => entry.Parts.Length == depth + 1).GroupBy(entry => entry.Parts[depth], entry => entry.Asset))
        {
            AssetEntry first = same.First();
            members.Add(new(names.Claim(same.Key), first, null));
            faults.AddRange(same.Skip(1).Where(other => other.Name == first.Name || !other.Name.Equals(first.Name, StringComparison.OrdinalIgnoreCase)).Select(other =>
                new Fault(NameCodes.SameMember, $"'{first.Name}' and '{other.Name}' would both be the member '{same.Key}' of '{name}'. Rename one.", default)));
        }

        return new(name, new(folders), new(members.Select(member =>
            member.Asset.Kind == AssetKind.Program ? member with { ClassName = names.Claim(member.Name.TrimEnd('_') + "Shader") } : member)));
    }
}
