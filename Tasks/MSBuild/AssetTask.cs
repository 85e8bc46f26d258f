using Microsoft.Build.Framework;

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

    private protected AssetPlan Plan()
    {
        var plan = new AssetPlan(new ProjectFolder(ProjectFile), AssemblyName);
        foreach (ITaskItem texture in OutsideCheckout(Textures, plan.Project))
        {
            plan.AddTexture(texture);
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
