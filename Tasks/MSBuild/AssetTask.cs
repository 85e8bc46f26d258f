using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace AssetPipeline.MSBuild;

/// <summary>What both tasks are told about the project.</summary>
public abstract class AssetTask : Microsoft.Build.Utilities.Task
{
    [Required]
    public string ProjectFile { get; set; } = "";

    [Required]
    public string AssemblyName { get; set; } = "";

    /// <summary>Our folder under <c>obj</c>.</summary>
    [Required]
    public string WorkFolder { get; set; } = "";

    /// <summary>A checkout of AssetPipeline, which wildcards from outside it must not enter.</summary>
    public string? Checkout { get; set; }

    public ITaskItem[] Textures { get; set; } = [];

    public ITaskItem[] Shaders { get; set; } = [];

    public ITaskItem[] ShaderPrograms { get; set; } = [];

    public ITaskItem[] Models { get; set; } = [];

    private protected static TaskItem CopyItem(WorkFolder work, Asset asset)
    {
        var item = new TaskItem(Escape(work.OutputOf(asset.Path)));
        item.SetMetadata("TargetPath", Escape(asset.Path.Replace('/', Path.DirectorySeparatorChar)));

        // PreserveNewest would keep a copy that a killed build cut short, or one from another configuration.
        item.SetMetadata("CopyToOutputDirectory", "IfDifferent");
        item.SetMetadata("CopyToPublishDirectory", "Always");
        return item;
    }

    // An item's name and metadata are MSBuild text, in which these characters have a meaning.
    private protected static string Escape(string text) => text.IndexOfAny(['%', '*', '?', '@', '$', '(', ')', ';', '\'']) < 0
        ? text
        : string.Concat(text.Select(c => "%*?@$();'".IndexOf(c) < 0 ? c.ToString() : $"%{(int)c:x2}"));

    private protected AssetPlan Plan()
    {
        var plan = new AssetPlan(new ProjectFolder(ProjectFile), AssemblyName);
        foreach (ITaskItem texture in OutsideCheckout(Textures, plan.Project))
        {
            plan.AddTexture(texture);
        }

        foreach (ITaskItem model in OutsideCheckout(Models, plan.Project))
        {
            plan.AddModel(model);
        }

        if (Shaders.Length + ShaderPrograms.Length > 0)
        {
            new ShaderPrograms(plan).Add(OutsideCheckout(Shaders, plan.Project), ShaderPrograms);
        }

        return plan;
    }

    private IEnumerable<ITaskItem> OutsideCheckout(ITaskItem[] items, ProjectFolder project)
    {
        if (string.IsNullOrEmpty(Checkout))
        {
            return items;
        }

        string checkout = ProjectFolder.AsFolder(project.FullPath(Checkout!));
        return ProjectFolder.IsUnder(checkout, project.Root) ? items : items.Where(item =>
        {
            string file = project.FullPath(item.ItemSpec);
            return !ProjectFolder.IsUnder(checkout, file)
                || file.Length - Path.GetFileName(file).Length - item.GetMetadata("RecursiveDir").Length >= checkout.Length;
        });
    }
}
