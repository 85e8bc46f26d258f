using System.Text;
using AssetPipeline.Generators.Glsl;
using Microsoft.CodeAnalysis.Text;

namespace AssetPipeline.Tests.Generators.Glsl;

public class EncodingTests
{
    private const string Source =
        "#version 330\n// COMMENT\nuniform float a;\n/* COMMENT */\n#define N \\\n 2\nuniform int b[N];\nuniform vec5 c;\n";

    static EncodingTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    // The last byte of 表 in Shift JIS and of 功 in Big5 is a backslash, and one of 上 in UTF-16 is a line feed.
    [Theory]
    [InlineData("utf-8", false, "\r\n", "été 😀 \u2028 x")]
    [InlineData("utf-8", true, "\r", "été")]
    [InlineData("utf-16", true, "\r\n", "上 x")]
    [InlineData("utf-16BE", true, "\n", "上 x")]
    [InlineData("utf-16", false, "\r\n", "上 x")]
    [InlineData("utf-16BE", false, "\n", "é上 x")]
    [InlineData("windows-1252", false, "\r\n", "été… x")]
    [InlineData("windows-1251", false, "\n", "свет")]
    [InlineData("shift_jis", false, "\r\n", "表")]
    [InlineData("big5", false, "\n", "功")]
    public void Any_encoding_reads_like_a_clean_file(string name, bool mark, string newline, string comment)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(Source.Replace("COMMENT", comment).Replace("\n", newline)),
        ];

        Assert.Equal(Frontend.Read(Source).Stages[0].Source.Tokens, Frontend.Read(SourceEncoding.Decode(bytes)).Stages[0].Source.Tokens);
        Assert.Equal(Generate(SourceText.From(Source)), Generate(AsCSharpReadsIt(bytes)));
    }

    [Fact]
    public void UTF32_is_known_by_its_mark() =>
        Assert.Equal("é", SourceEncoding.Decode([.. Encoding.UTF32.GetPreamble(), .. Encoding.UTF32.GetBytes("é")]));

    private static SourceText AsCSharpReadsIt(byte[] bytes)
    {
        try
        {
            return SourceText.From(new MemoryStream(bytes), new UTF8Encoding(false, true));
        }
        catch (DecoderFallbackException)
        {
            return SourceText.From(new MemoryStream(bytes), Encoding.GetEncoding(1252));
        }
    }

    private static string Generate(SourceText text)
    {
        var result = new Game().Program("p", ("frag", "")).File("p.frag", text).Generate();
        return string.Join("\n", [.. result.GeneratedTrees, .. result.Diagnostics.Cast<object>()]);
    }
}
