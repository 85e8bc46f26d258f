using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Report.Pictures;

namespace AssetPipeline.Compiler.Report;

/// <summary>
/// Puts the page together. Names enter it only as JSON. The pictures come last, each as the text of an element that is never run,
/// so the table is shown before they are read.
/// </summary>
internal static class ReportPage
{
    private const string FingerprintMark = "{{fingerprint}}";

    // Each uses what those before it declare.
    private static readonly string[] Scripts = ["format.js", "texels.js", "stage.js", "details.js", "viewer.js", "table.js", "summary.js"];

    /// <param name="facts">What the page shows.</param>
    /// <param name="fingerprint">Lets a build see from the first bytes that the page is its own.</param>
    public static ReadOnlyMemory<byte> Write(ProjectFacts facts, string fingerprint = "")
    {
        string[] frame = Resource("report.html")
            .Replace(FingerprintMark, fingerprint, StringComparison.Ordinal)
            .Replace("/*{{style}}*/", Resource("report.css"), StringComparison.Ordinal)
            .Replace("/*{{script}}*/", string.Concat(Scripts.Select(Resource)), StringComparison.Ordinal)
            .Split(["{{facts}}", "{{pictures}}"], StringSplitOptions.None);
        Picture[] pictures = [.. facts.Assets.SelectMany(asset => asset.Findings.Pictures)];
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(facts, ProjectFacts.Json);
        using var page = new MemoryStream(
            frame.Sum(Encoding.UTF8.GetByteCount) + json.Length + pictures.Sum(picture => Base64Length(picture) + 64));
        page.Write(Encoding.UTF8.GetBytes(frame[0]));
        page.Write(json);
        page.Write(Encoding.UTF8.GetBytes(frame[1]));
        byte[] text = new byte[pictures.Select(Base64Length).DefaultIfEmpty().Max()];
        foreach (Picture picture in pictures)
        {
            Base64.EncodeToUtf8(picture.Texels.Span, text, out _, out int length);
            page.Write("<script type=\"text/plain\">"u8);
            page.Write(text, 0, length);
            page.Write("</script>\n"u8);
        }

        page.Write(Encoding.UTF8.GetBytes(frame[2]));
        return page.GetBuffer().AsMemory(0, (int)page.Length);
    }

    /// <summary>False for a file that a slip in the path would cost the user, such as an image or a source file.</summary>
    public static bool MayReplace(string file)
    {
        if (Path.GetExtension(file).ToUpperInvariant() is ".HTML" or ".HTM" || new FileInfo(file) is not { Exists: true, Length: > 0 })
        {
            return true;
        }

        byte[] opening = Encoding.UTF8.GetBytes(Resource("report.html").Split(FingerprintMark)[0]);
        return ImageReader.Peek(file, bytes => bytes.Has(0, opening));
    }

    private static int Base64Length(Picture picture) => Base64.GetMaxEncodedToUtf8Length(picture.Texels.Length);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
