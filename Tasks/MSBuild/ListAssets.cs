using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace AssetPipeline.MSBuild;

/// <summary>
/// Names the inputs and outputs and writes the generator's manifest. It encodes nothing and leaves bad items for
/// <see cref="CompileAssets"/> to report, so it also serves design-time builds and <c>publish --no-build</c>.
/// </summary>
public sealed class ListAssets : AssetTask
{
    public string Namespace { get; set; } = "";

    public string ClassName { get; set; } = "";

    public string ClassIsPublic { get; set; } = "";

    /// <summary>Whether to fill <see cref="LastInputs"/>, which only an IDE needs.</summary>
    public bool ListLastInputs { get; set; }

    /// <summary>The files that the last build read, which include those that a model refers to.</summary>
    [Output]
    public ITaskItem[] LastInputs { get; private set; } = [];

    /// <summary>The built files, as copy items.</summary>
    [Output]
    public ITaskItem[] Outputs { get; private set; } = [];

    /// <summary>The manifest and the GLSL files.</summary>
    [Output]
    public ITaskItem[] GeneratorInputs { get; private set; } = [];

    public override bool Execute()
    {
        if (ClassIsPublic.Length > 0 && !bool.TryParse(ClassIsPublic, out _))
        {
            BuildError.BadProperty(ProjectFile, "AssetClassPublic", ClassIsPublic, "true, false").Report(Log);
            return false;
        }

        AssetPlan plan = Plan();
        var work = new WorkFolder(plan.Project.FullPath(WorkFolder));
        try
        {
            work.WriteIfChanged(work.Manifest, Fields.Utf8.GetBytes(Manifest(plan)));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            BuildError.CannotWrite(work.Root, e.Message).Report(Log);
            return false;
        }

        Outputs = [.. plan.Assets.Select(asset => CopyItem(work, asset))];
        IEnumerable<string> glsl = plan.Assets.Where(asset => asset.Kind == Asset.Program).SelectMany(asset => asset.Inputs).Distinct();
        GeneratorInputs = [.. glsl.Where(File.Exists).Prepend(work.Manifest).Select(file => new TaskItem(Escape(file)))];
        LastInputs = ListLastInputs ? [.. ReadLastInputs(plan, work).Select(file => new TaskItem(Escape(file)))] : [];
        return true;
    }

    private static IEnumerable<string> ReadLastInputs(AssetPlan plan, WorkFolder work)
    {
        try
        {
            Dictionary<string, Receipt> receipts = BuildState.Load(work.State).Receipts;
            return plan.Assets.Where(asset => receipts.ContainsKey(asset.Path)).SelectMany(asset => receipts[asset.Path].Inputs)
                .Select(input => plan.Project.FullPath(input.File)).Distinct().Where(File.Exists);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A build is replacing the record.
            return [];
        }
    }

    private string Manifest(AssetPlan plan)
    {
        StringBuilder text = new StringBuilder()
            .AppendFields("namespace", Namespace)
            .AppendFields("class", ClassName)
            .AppendFields("public", ClassIsPublic);
        foreach (Asset asset in plan.Assets.OrderBy(asset => asset.Path, StringComparer.Ordinal))
        {
            string[] details = asset.Kind == Asset.Program
                ?
                [
                    asset.Metadata.FirstOrDefault(pair => pair.Key == "Defines").Value ?? "",
                    .. asset.Sources.SelectMany(source => new[] { source.Role, source.File }),
                ]
                : [];
            text.AppendFields([asset.Kind, asset.Name, asset.Path, .. details]);
        }

        return text.ToString();
    }
}
