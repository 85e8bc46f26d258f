using AssetPipeline.Compiler.Build;
using AssetPipeline.Reloading;

namespace AssetPipeline.Compiler.Watching;

/// <summary>What the game has of one asset. Any thread may call it, and an attempt that was cancelled gets nothing through.</summary>
internal sealed class ShownAsset
{
    private readonly Lock gate = new();
    private readonly BuildJob built;
    private readonly RunningGame game;
    private Func<IReadOnlyDictionary<string, string>?> inputs;
    private byte[]? lastGood;
    private bool needsLastGood;

    /// <param name="recipe">How it was built.</param>
    /// <param name="game">The game.</param>
    /// <param name="isKnown">False if a build added it under the running game, which then has no class for it.</param>
    public ShownAsset(AssetRecipe recipe, RunningGame game, bool isKnown)
    {
        (built, this.game) = (recipe.Job, game);
        inputs = () => game.HasOutput(built) ? built.Inputs : null;

        // Read now, since a build may replace the file while the game keeps the class that was made with it.
        if (recipe.IsProgram && isKnown)
        {
            (lastGood, needsLastGood) = (game.Read(built), true);
            Contract = new(built.Name, game.WasRebuilt(built) ? null : lastGood);
        }
    }

    /// <summary>Null unless it is a shader that the game has a class for.</summary>
    public ShaderContract? Contract { get; }

    /// <summary>The hashes of the inputs that the last verdict was about, or null if the game has something else.</summary>
    public IReadOnlyDictionary<string, string>? Inputs => Volatile.Read(ref inputs)();

    public void Remember(IReadOnlyDictionary<string, string> hashes) => Volatile.Write(ref inputs, () => hashes);

    /// <summary>Makes the next attempt compile, whatever its inputs are.</summary>
    public void Forget() => Volatile.Write(ref inputs, () => null);

    public void Show(byte[] file, bool isStandIn, CancellationToken cancellation)
    {
        lock (gate)
        {
            cancellation.ThrowIfCancellationRequested();
            Forget();
            (lastGood, needsLastGood) = (isStandIn ? lastGood : file, isStandIn);
            game.Tell(new(ReloadKind.Content, built.Id, File: file));
        }
    }

    /// <summary>
    /// Takes back a stand-in. It also gives the game a shader that still fits its class, in case a build replaces the file.
    /// </summary>
    public void ShowLastGood(CancellationToken cancellation)
    {
        lock (gate)
        {
            if (!cancellation.IsCancellationRequested && needsLastGood && (lastGood ?? game.Read(built)) is byte[] file)
            {
                Show(file, isStandIn: false, CancellationToken.None);
            }
        }
    }
}
