using System.Text.Json;
using AssetPipeline.Compiler.Images;

namespace AssetPipeline.Tests.Compiler.Commands;

public sealed class CompareCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public CompareCommandTests() =>
        folder.Write("a.png", PngFile.Write(Pictures.Paint(48, 40, (x, y) => Pictures.Rgba(x * 5, y * 6, x * y % 40))));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Compare_marks_what_Smallest_encodes_and_info_shows_its_trials()
    {
        string encoded = Run("encode", "a.png", "--compression", "Smallest", "--min-psnr", "40", "--cache", "false").Succeeded().Output;
        JsonElement info = Json("info", "a.atex", "--json"), compared = Json("compare", "a.png", "--min-psnr", "40", "--json");

        JsonElement trial = Chosen(info.GetProperty("trials")), row = Chosen(compared.GetProperty("codecs"));
        Assert.All(
            (string[])["compression", "gpuBytes", "psnr"],
            name => Assert.Equal(
                [$"{trial.GetProperty(name)}"], ((JsonElement[])[info, row]).Select(each => $"{each.GetProperty(name)}").Distinct()));
        Assert.Equal(info.GetProperty("compression").GetString(), compared.GetProperty("chosen").GetString());
        Assert.InRange(row.GetProperty("ssim").GetDouble(), 0.9, 0.99999);
        Assert.Equal("misses", compared.GetProperty("codecs")[3].GetProperty("outcome").GetString());
        Assert.All(
            (string[])[encoded, Run("info", "a.atex").Succeeded().Output],
            text => Assert.Matches($@"(?m)^{info.GetProperty("compression")} .* chosen\r?$", text));

        static JsonElement Chosen(JsonElement rows) =>
            rows.EnumerateArray().Single(row => row.GetProperty("outcome").GetString() == "chosen");
    }

    [Fact]
    public void With_no_target_the_table_is_aligned_and_marks_nothing()
    {
        string text = Run("compare", "a.png").Succeeded().Output;

        string[] rows = [.. text.Split('\n').Where(line => line.Contains(" ms", StringComparison.Ordinal))];
        Assert.Equal("None BC1 BC3 BC4 BC5 BC7 YCoCg Runs Residual", string.Join(' ', rows.Select(row => row.Trim().Split(' ')[0])));
        Assert.Single(rows.Select(row => row.IndexOf(" ms", StringComparison.Ordinal)).Distinct());
        Assert.Contains("keeps only red", rows[3], StringComparison.Ordinal);
        Assert.Contains("Quilt is left out", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_target_that_nothing_meets_gives_the_table_and_then_the_error()
    {
        CommandResult result = Run("compare", "a.png", "--bits-per-texel", "0.001");

        Assert.Equal(1, result.ExitCode);
        Assert.Matches(@"Residual .* misses the target; takes at least [\d.]+ bits a texel", result.Output);
        Assert.StartsWith("a.png: error AP2004", result.Error, StringComparison.Ordinal);
    }

    private JsonElement Json(params string[] arguments) => JsonSerializer.Deserialize<JsonElement>(Run(arguments).Succeeded().Output);

    private CommandResult Run(params string[] arguments) => (Command.AssetPipe(arguments) with { Folder = folder.Root }).Run();
}
