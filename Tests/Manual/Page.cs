using System.Text.RegularExpressions;

namespace AssetPipeline.Tests.Manual;

/// <summary>A Markdown file of the checkout.</summary>
internal sealed partial record Page(string Name)
{
    public static IEnumerable<Page> Manual => Under("docs");

    public string Text { get; } = File.ReadAllText(Checkout.PathOf(Name));

    /// <summary>The target of each link and picture.</summary>
    public IEnumerable<string> Links => Link().Matches(Prose).Select(link => link.Groups[1].Value);

    /// <summary>What may follow the # of a link to this page.</summary>
    public IEnumerable<string> Anchors =>
        Heading().Matches(Prose).Select(heading => string.Concat(heading.Groups[1].Value.ToLowerInvariant().Replace(' ', '-').Where(c =>
            char.IsLetterOrDigit(c) || c is '-' or '_')));

    private string Prose => Fence().Replace(Text, "");

    public static IEnumerable<Page> Under(string folder) => Directory.GetFiles(Checkout.PathOf(folder), "*.md", SearchOption.AllDirectories)
        .Select(file => new Page(Path.GetRelativePath(Checkout.Root, file).Replace('\\', '/')));

    /// <summary>The code blocks of a language, in order.</summary>
    public string[] Snippets(string language) =>
        [.. Fence().Matches(Text).Where(fence => fence.Groups[1].Value == language).Select(fence => fence.Groups[2].Value)];

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
