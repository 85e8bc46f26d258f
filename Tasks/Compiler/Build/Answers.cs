using System.Globalization;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Build;

/// <summary>Tells the MSBuild task what becomes of each job, a line at a time and from any thread.</summary>
internal sealed class Answers(Stream output)
{
    private readonly Lock gate = new();

    public void Started(BuildJob job) => Say("start", job.Id);

    public void Kept(BuildJob job) => Say("kept", job.Id);

    public void Built(BuildJob job, string key, BuildProduct product, long gpuBytes)
    {
        foreach (string note in product.Notes)
        {
            Note(note);
        }

        string[] facts =
        [
            job.Id,
            key,
            gpuBytes.ToString(CultureInfo.InvariantCulture),
            product.EncodeTime.Ticks.ToString(CultureInfo.InvariantCulture),
        ];
        Say(product.CacheName is string cache
            ? ["cached", .. facts, cache, .. product.ExtraInputs]
            : ["built", .. facts, .. product.ExtraInputs]);
    }

    public void Note(string note) => Say("note", note);

    public void Notice(CacheNotice notice) => Say("notice", notice.Severity, notice.Code, notice.Message);

    /// <summary>A project property is wrong, so no job is taken; or the report cannot be written.</summary>
    public void Refused(AssetException fault) => Say("refused", fault.Code, fault.Message);

    public void Failed(BuildJob job, AssetException fault) => Say(
        "failed",
        job.Id,
        fault.Code,
        fault.File ?? job.File,
        fault.Line.ToString(CultureInfo.InvariantCulture),
        fault.Column.ToString(CultureInfo.InvariantCulture),
        fault.Message.ReplaceLineEndings(" "));

    private void Say(params string[] fields)
    {
        byte[] line = Fields.Utf8.GetBytes(Fields.Join(fields) + "\n");
        lock (gate)
        {
            output.Write(line);
            output.Flush();
        }
    }
}
