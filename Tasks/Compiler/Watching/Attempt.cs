using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Encoders;
using AssetPipeline.Reloading;

namespace AssetPipeline.Compiler.Watching;

/// <summary>
/// One compile of an asset, on a worker. It shows content itself, and leaves the verdict for <see cref="WatchedAsset"/> to time.
/// </summary>
/// <param name="recipe">What to make.</param>
/// <param name="shown">What the game has.</param>
/// <param name="workers">Those that run it.</param>
/// <param name="knownInputs">The files that have been watched so far.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "A source without a timer holds nothing to free.")]
internal sealed class Attempt(AssetRecipe recipe, ShownAsset shown, Workers workers, string[] knownInputs)
{
    private readonly CancellationTokenSource cancellation = new();
    private volatile bool isDone;

    public bool IsDone => isDone;

    public Snapshot Inputs { get; } = new();

    /// <summary>Null if the inputs are those of the last verdict.</summary>
    public ReloadMessage? Verdict { get; private set; }

    public void Cancel() => cancellation.Cancel();

    public void Run()
    {
        try
        {
            cancellation.Token.ThrowIfCancellationRequested();
            Inputs.AddEarlier(knownInputs);
            if (shown.Inputs is not { Count: > 0 } earlier
                || !earlier.All(input => Inputs.Hashes.GetValueOrDefault(input.Key) == input.Value))
            {
                Verdict = new(ReloadKind.Settled, recipe.Job.Id, Compile());
            }
        }
        catch (Exception e)
        {
            if (!cancellation.IsCancellationRequested)
            {
                Fail(AssetException.From(e));
            }
        }

        isDone = true;
    }

    /// <returns>A warning, or nothing.</returns>
    private string Compile()
    {
        BuildStep step = recipe.Step();
        Ingredients? ingredients = recipe.ListInputs(step, Inputs);
        Inputs.DropUnneeded();
        BuildProduct product = recipe.Cache.Get(ingredients, () => Encode(step), cancellation.Token);
        Inputs.AddAll(product.ExtraInputs);
        (byte[] file, string warning) = shown.Contract?.Fit(product.Bytes) ?? (product.Bytes, "");
        shown.Show(file, isStandIn: false, cancellation.Token);
        return warning;
    }

    private BuildProduct Encode(BuildStep step)
    {
        var settings = new EncodeSettings { Cancellation = cancellation.Token };
        if (!StandIn.IsWorthMaking(recipe.Job, step))
        {
            return step.Encode(settings);
        }

        if (StandIn.Make(recipe, settings) is byte[] standIn)
        {
            shown.Show(standIn, isStandIn: true, cancellation.Token);
        }

        // The game keeps a core for its frames.
        return workers.RunSlowly(() => step.Encode(settings with { Threads = Math.Max(1, settings.Threads - 1) }), cancellation.Token);
    }

    private void Fail(AssetException fault)
    {
        if (fault.File is string file && Path.IsPathRooted(file))
        {
            Inputs.Add(file);
        }

        shown.ShowLastGood(cancellation.Token);
        shown.Forget();
        Verdict = new(ReloadKind.Failed, recipe.Job.Id, recipe.Describe(fault));
    }
}
