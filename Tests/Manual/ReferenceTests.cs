using System.Text.RegularExpressions;
using AssetPipeline.Compiler.Options;

namespace AssetPipeline.Tests.Manual;

/// <summary>Keeps the manual and the code in step.</summary>
public sealed class ReferenceTests
{
    private static readonly Page Readme = new("README.md");

    [Fact]
    public void Each_code_in_the_source_is_listed_once_and_no_other_is()
    {
        IEnumerable<string> raised = new[] { "Tasks", "Generators", "Runtime", "build" }
            .SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            .SelectMany(file => Find(@"\b(AP\d{4})\b", File.ReadAllText(file)));
        IEnumerable<string> listed = Page.Under("docs/errors").SelectMany(page => Find(@"(?m)^\| (AP\d{4}) \|", page.Text));

        Assert.Equal(raised.Distinct().Order(), listed.Order());
    }

    [Fact]
    public void Each_metadata_name_and_project_property_is_in_a_table()
    {
        string[] properties = [.. Find(@"\$\((Asset\w+)\)", File.ReadAllText(Checkout.PathOf("build/AssetPipeline.targets")))];
        string rows = string.Join('\n', Page.Manual.SelectMany(page => Find(@"(?m)^(\|.*)$", page.Text)));

        Assert.NotEmpty(properties);
        Assert.All(
            [.. TextureMetadata.All.Select(option => option.Name), .. ModelMetadata.All.Select(option => option.Name), .. properties],
            name => Assert.True(rows.Contains($"`{name}`", StringComparison.Ordinal), $"{name} is not documented."));
    }

    [Fact]
    public void Each_link_leads_to_a_file_and_a_heading()
    {
        IEnumerable<string> broken = Page.Manual.Append(Readme)
            .SelectMany(page =>
                page.Links.Where(link => !IsAbsolute(link) && !Resolves(page, link)).Select(link => $"{page.Name}: {link}"));

        Assert.Empty(broken);
    }

    [Fact]
    public void The_readme_leads_to_each_page() =>
        Assert.Empty(Page.Manual.Select(page => page.Name)
            .Where(name => !name.StartsWith("docs/errors/", StringComparison.Ordinal))
            .Except(Readme.Links));

    private static IEnumerable<string> Find(string pattern, string text) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static bool IsAbsolute(string link) => link.StartsWith("https://", StringComparison.Ordinal);

    private static bool Resolves(Page page, string link)
    {
        string[] parts = link.Split('#');
        string name = parts[0].Length == 0 ? page.Name : Path.Combine(Path.GetDirectoryName(page.Name), parts[0]);
        return Path.Exists(Checkout.PathOf(name)) && (parts.Length == 1 || new Page(name).Anchors.Contains(parts[1]));
    }
}
