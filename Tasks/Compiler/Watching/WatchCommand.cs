using System.Globalization;
using System.Runtime.InteropServices;

namespace AssetPipeline.Compiler.Watching;

/// <summary>
/// <c>assetpipe watch GAME_FOLDER TICKS RECORD...</c>, which only a game runs: WatcherProcess is the other end. It writes to the
/// user's cache and nowhere else, so the next build finds its own state as it left it.
/// </summary>
internal static class WatchCommand
{
    public static int Run(string gameFolder, string since, string[] records)
    {
        if (!long.TryParse(since, NumberStyles.None, CultureInfo.InvariantCulture, out long ticks))
        {
            Console.Error.WriteLine("Only a game that calls Reload() runs this command.");
            return 2;
        }

        // On Unix, .NET locks each file that it reads, and the save of an editor that is written in .NET would fail on that.
        AppContext.SetSwitch("System.IO.DisableFileLocking", true);

        // A terminal sends Ctrl+C to the game's children too, and the game may choose to go on.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        var game = new RunningGame(gameFolder, ticks, Console.OpenStandardOutput());
        new Thread(() => new Watcher(game, records).Run()) { IsBackground = true }.Start();

        // The game holds our standard input open for as long as it wants us.
        Console.OpenStandardInput().CopyTo(Stream.Null);
        return 0;
    }
}
