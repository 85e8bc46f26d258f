using AssetPipeline.Compiler.Build;
using AssetPipeline.Reloading;

namespace AssetPipeline.Compiler.Watching;

/// <summary>
/// The game that started the watcher: the files that it was built with, and the way to tell it of others from any thread.
/// </summary>
internal sealed class RunningGame
{
    private readonly Lock gate = new();
    private readonly string folder;
    private readonly long since;
    private readonly BinaryWriter output;

    /// <param name="folder">Where its built files are.</param>
    /// <param name="since">When it may first have read one, in UTC ticks.</param>
    /// <param name="output">The pipe to it.</param>
    public RunningGame(string folder, long since, Stream output)
    {
        (this.folder, this.since, this.output) = (folder, since, new(output));
        output.Write(ReloadMessage.Greeting);
    }

    public void Tell(ReloadMessage message)
    {
        lock (gate)
        {
            message.Write(output);
        }
    }

    /// <summary>Whether a build has written the asset's file under the game, which may hold the version before it.</summary>
    public bool WasRebuilt(BuildJob job) => FileMark.Of(FileOf(job))?.Changed > since;

    /// <summary>
    /// Whether the game has the output that the record describes. A build that failed, or built only a library, leaves an older one.
    /// </summary>
    public bool HasOutput(BuildJob job) => job.Outcome is not null && !WasRebuilt(job) && FileMark.Of(FileOf(job)) is FileMark copy
        && ((FileMark.Of(job.Output) is FileMark original && (copy.Length, copy.Written) == (original.Length, original.Written))
            || Snapshot.HashOf(FileOf(job)) == job.Outcome.Hash);

    /// <summary>Null if the file cannot be read.</summary>
    public byte[]? Read(BuildJob job)
    {
        try
        {
            return File.ReadAllBytes(FileOf(job));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string FileOf(BuildJob job) => Path.Combine(folder, job.Id);
}
