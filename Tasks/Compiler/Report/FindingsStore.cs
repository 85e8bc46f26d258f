using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Compiler.Report.Pictures;
using AssetPipeline.Container;
using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Report;

/// <summary>The last report's findings, in a file for each content. A folder that cannot be used costs only time.</summary>
internal sealed class FindingsStore(string folder)
{
    private static readonly PartFile Format = new("AREP", 1, "report");
    private static readonly string Version = ContentHash.Of(Fields.Utf8.GetBytes(EncoderVersion.SourceHashes));

    public static string KeyOf(BuildJob job, int allowance) => Convert.ToHexStringLower(SHA256.HashData(Fields.Utf8.GetBytes(Fields.Join(
    [
        Version,
        allowance.ToString(CultureInfo.InvariantCulture),
        job.Outcome?.Hash ?? "",
        .. job.Inputs.Values,
        .. job.Metadata.Select(pair => $"{pair.Key}={pair.Value}"),
    ]))).AsSpan(0, 16));

    public Findings? Get(string key)
    {
        try
        {
            string file = Path.Combine(folder, key);
            if (!File.Exists(file))
            {
                return null;
            }

            List<Part> parts = Format.Read(File.ReadAllBytes(file));
            Findings findings = JsonSerializer.Deserialize<Findings>(parts[0].Bytes.Span, ProjectFacts.Json)!;
            foreach ((Picture picture, Part part) in findings.Pictures.Zip(parts.Skip(1)))
            {
                picture.Texels = part.Bytes;
            }

            return findings;
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Put(string key, Findings findings)
    {
        try
        {
            Part facts = new("JSON", JsonSerializer.SerializeToUtf8Bytes(findings, ProjectFacts.Json));
            AtomicFile.Write(
                Path.Combine(folder, key), Format.Write([facts, .. findings.Pictures.Select(picture => new Part("PICT", picture.Texels))]));
        }
        catch (AssetException)
        {
            // The next run measures it again.
        }
    }

    public void KeepOnly(IEnumerable<string> keys) => CacheFiles.Try(() =>
    {
        foreach (string name in Directory.GetFiles(folder).Select(file => Path.GetFileName(file)).Except(keys))
        {
            File.Delete(Path.Combine(folder, name));
        }
    });
}
