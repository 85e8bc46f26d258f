using System.Diagnostics;
using AssetPipeline.Reloading;

namespace AssetPipeline.Compiler.Watching;

/// <summary>
/// Decides when one asset is compiled, and when the game hears the verdict. Content is shown as soon as there is any; an error
/// waits until the file can no longer be taken for half written. Only the watcher's thread calls it.
/// </summary>
internal sealed class WatchedAsset
{
    // Each is the time since the last change. The first also outlasts a tick of the file system's clock.
    private static readonly TimeSpan BeforeCompile = TimeSpan.FromMilliseconds(20), BeforeCompileWhileOpen = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan BeforeError = TimeSpan.FromMilliseconds(400), BeforeErrorIfCutShort = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan BeforeErrorWhileOpen = TimeSpan.FromSeconds(30);

    private readonly RunningGame game;
    private readonly Workers workers;
    private readonly ShownAsset shown;
    private readonly HashSet<string> saved = [];
    private Dictionary<string, FileMark?> marks, marksAtVerdict;
    private string[] locked = [];
    private long changedAt;
    private bool isDue = true;
    private Attempt? attempt;
    private ReloadMessage? verdict;
    private TimeSpan patience;

    public WatchedAsset(AssetRecipe recipe, ShownAsset shown, RunningGame game, Workers workers)
    {
        (Recipe, this.shown, this.game, this.workers) = (recipe, shown, game, workers);
        marks = recipe.Sources.Union(recipe.Job.Inputs.Keys).ToDictionary(file => file, FileMark.Of);
        marksAtVerdict = new(marks);
    }

    public AssetRecipe Recipe { get; private set; }

    public long LastChange => marks.Values.Max(mark => mark?.Changed ?? long.MaxValue);

    private TimeSpan Quiet => changedAt == 0 ? TimeSpan.MaxValue : Stopwatch.GetElapsedTime(changedAt);

    /// <summary>Returns whether an input has changed since the last look.</summary>
    public bool Look()
    {
        // On Windows, an editor or a virus scanner that lets go of a file leaves no mark on it.
        bool changed = Array.Exists(locked, file => Snapshot.HashOf(file) is not null);
        foreach (string file in marks.Keys)
        {
            FileMark? now = FileMark.Of(file);
            if (now != marks[file])
            {
                (marks[file], changed) = (now, true);
                saved.Add(file);
            }
        }

        if (changed)
        {
            Restart();
        }

        return changed;
    }

    /// <summary>Takes the recipe of a newer build, and returns whether that calls for a compile.</summary>
    public bool Follow(AssetRecipe newer)
    {
        bool differs = !newer.MakesTheSameAs(Recipe);
        Recipe = newer;
        if (differs)
        {
            Restart();
            shown.Forget();
        }

        return differs;
    }

    /// <summary>The project no longer has the asset, so nothing is wrong with it.</summary>
    public void Drop()
    {
        attempt?.Cancel();
        shown.Forget();
        (attempt, verdict, isDue, marks, locked) = (null, null, false, [], []);
        game.Tell(new(ReloadKind.Failed, Recipe.Job.Id));
    }

    /// <summary>Does what is due, and returns whether more will be.</summary>
    public bool Advance()
    {
        // Thousands may be waiting for their first comparison, and the rounds look at those.
        if (changedAt != 0)
        {
            Look();
        }

        if (attempt is { IsDone: true })
        {
            Conclude(attempt);
        }

        if (isDue && HasWaited(BeforeCompile, BeforeCompileWhileOpen))
        {
            (isDue, attempt) = (false, new(Recipe, shown, workers, [.. marks.Keys]));
            workers.Post(attempt.Run);
        }

        if (!isDue && attempt is null && verdict is not null && HasWaited(patience, BeforeErrorWhileOpen))
        {
            game.Tell(verdict);
            (verdict, marksAtVerdict) = (null, new(marks));
            saved.Clear();
        }

        return isDue || attempt is not null || verdict is not null;
    }

    private bool HasWaited(TimeSpan least, TimeSpan whileOpen) =>
        Quiet >= least && (Quiet >= whileOpen || !saved.Any(Saving.IsOpenForWriting));

    private void Restart()
    {
        attempt?.Cancel();
        (attempt, isDue, locked, changedAt) = (null, true, [], Stopwatch.GetTimestamp());
    }

    private void Conclude(Attempt done)
    {
        (attempt, marks, locked) = (null, done.Inputs.Marks, [.. done.Inputs.Locked]);
        bool overtaken = Look();
        if (done.Verdict is null)
        {
            return;
        }

        verdict = done.Verdict;
        if (!overtaken)
        {
            shown.Remember(done.Inputs.Hashes);
        }

        // A save that was under way when the game started gets the same time as any other.
        if (changedAt == 0)
        {
            changedAt = Stopwatch.GetTimestamp();
            saved.UnionWith(marks.Keys);
        }

        patience = !Recipe.IsProgram ? (verdict.Kind == ReloadKind.Failed ? BeforeErrorIfCutShort : TimeSpan.Zero)
            : saved.Any(LooksCutShort) || marks.Any(input => input.Value is null && verdict.Kind == ReloadKind.Failed)
                ? BeforeErrorIfCutShort
            : BeforeError;
    }

    private bool LooksCutShort(string file) =>
        Saving.LooksCutShort(file, Recipe.Sources.Contains(file), marksAtVerdict.GetValueOrDefault(file)?.Length ?? 0);
}
