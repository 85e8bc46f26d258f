using AssetPipeline.Reloading;
using AssetPipeline.Shaders;

namespace AssetPipeline.Compiler.Watching;

/// <summary>
/// What the running game's class takes for granted about a shader: its uniforms, blocks and vertex attributes as they were built.
/// </summary>
/// <param name="name">The program's name.</param>
/// <param name="builtFile">The file that was built with the class, or null if that is gone.</param>
internal sealed class ShaderContract(string name, byte[]? builtFile)
{
    private const int Listed = 4;

    /// <summary>An edit as the class can use it, and a warning if the class lacks or has too much.</summary>
    /// <exception cref="AssetException">The game would fill one of the edit's blocks wrongly, or not at all.</exception>
    public (byte[] File, string Warning) Fit(byte[] editedFile)
    {
        ShaderSource edited = ShaderFile.Read(editedFile);
        if (builtFile is null)
        {
            return edited.Blocks.Length == 0 ? (editedFile, "") : throw new AssetException(
                ReloadCodes.BlockChanged,
                "The shader was built again before hot reload began, so its blocks may not fit the game's code. Start the game again.");
        }

        ShaderSource built = ShaderFile.Read(builtFile);
        BlockFit.Check(built, edited);
        string[] changes =
        [
            .. Changes("uniform", built.Uniforms.Select(Declaration), edited.Uniforms.Select(Declaration)),
            .. Changes("block", built.Blocks.Select(block => (block.Name, "")), edited.Blocks.Select(block => (block.Name, ""))),
            .. Changes("attribute", built.Attributes.Select(Declaration), edited.Attributes.Select(Declaration)),
        ];
        if (changes.Length == 0)
        {
            return (editedFile, "");
        }

        string list = string.Join(", ", changes.Take(Listed)) + (changes.Length > Listed ? $" and {changes.Length - Listed} more" : "");
        return (
            ShaderFile.Write(edited with { Attributes = KeepLocations(built.Attributes, edited.Attributes) }),
            $"{name}: warning {ReloadCodes.ClassOutdated}: "
                + $"The shader was reloaded, but its class is out of date: {list}. Rebuild the game to update it.");
    }

    private static (string Name, string Form) Declaration(DeclaredUniform uniform) =>
        (uniform.Name, uniform.Type + (uniform.Length > 1 ? $"[{uniform.Length}]" : ""));

    private static (string Name, string Form) Declaration(DeclaredAttribute attribute) =>
        (attribute.Name, $"at location {attribute.Location}");

    private static IEnumerable<string> Changes(
        string kind, IEnumerable<(string Name, string Form)> built, IEnumerable<(string Name, string Form)> edited)
    {
        Dictionary<string, string> before = built.DistinctBy(one => one.Name).ToDictionary(),
            after = edited.DistinctBy(one => one.Name).ToDictionary();
        return before.Keys.Union(after.Keys)
            .Where(member => before.GetValueOrDefault(member) != after.GetValueOrDefault(member))
            .Select(member => $"the {kind} '{member}' is {Fate(member)}");

        string Fate(string member) =>
            !before.ContainsKey(member) ? "new" : after.TryGetValue(member, out string? form) ? "now " + form : "gone";
    }

    // The game's vertex arrays have the built locations. A new attribute whose own is taken gets one from the driver.
    private static DeclaredAttribute[] KeepLocations(DeclaredAttribute[] built, DeclaredAttribute[] edited) =>
    [
        .. built.IntersectBy(edited.Select(attribute => attribute.Name), attribute => attribute.Name),
        .. edited.Where(attribute => !built.Any(old => old.Name == attribute.Name || old.Location == attribute.Location)),
    ];
}
