using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace AssetPipeline.Reloading;

/// <summary>The game's end of <c>assetpipe watch</c>. Everything that could wait happens on a thread of its own.</summary>
internal sealed class WatcherProcess : IDisposable
{
    // Debuggers, profilers and dotnet watch reach into the game through these, and would reach into its children too.
    private static readonly string[] GameVariables =
        [
            "DOTNET_STARTUP_HOOKS",
            "DOTNET_MODIFIABLE_ASSEMBLIES",
            "DOTNET_DiagnosticPorts",
            "CORECLR_ENABLE_PROFILING",
            "DOTNET_ENABLE_PROFILING",
        ];

    private readonly object gate = new();
    private Process? process;
    private bool disposed;

    /// <param name="folder">The game's folder.</param>
    /// <param name="since">When the game may first have read a built file.</param>
    public WatcherProcess(string folder, DateTime since)
    {
        Listener = new Thread(() => Run(folder, since)) { IsBackground = true, Name = "AssetPipeline reload" };
        Listener.Start();
    }

    public ConcurrentQueue<ReloadMessage> Messages { get; } = new();

    /// <summary>It ends after the process does, or at once if there is nothing to watch.</summary>
    public Thread Listener { get; }

    /// <summary>0 unless a process was started.</summary>
    public int Id { get; private set; }

    /// <summary>The process ends when its standard input does, which the system also sees to if the game is killed.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            if (!disposed)
            {
                disposed = true;
                process?.StandardInput.BaseStream.Dispose();
            }
        }
    }

    private static ProcessStartInfo Command(string folder, DateTime since, List<ReloadFile> projects)
    {
        string[] arguments =
        [
            projects[0].Compiler,
            "watch",
            folder,
            since.Ticks.ToString(CultureInfo.InvariantCulture),
            .. projects.Select(project => project.Record),
        ];
        var command = new ProcessStartInfo(projects[0].Host, arguments)
        {
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(GameVariables, name => command.Environment.Remove(name));
        return command;
    }

    private void Run(string folder, DateTime since)
    {
        if (ReloadFile.FindAll(folder) is not [_, ..] projects)
        {
            return;
        }

        string cause;
        try
        {
            using Process started = Process.Start(Command(folder, since, projects))!;
            cause = Attend(started);
        }
        catch (Exception e)
        {
            // Left to itself, an exception on this thread would end the game.
            cause = e.Message;
        }

        Messages.Enqueue(new(
            ReloadKind.Failed,
            Text: $"assetpipe: error {ReloadCodes.Stopped}: Hot reload has stopped until the game is started again. {cause}"));
    }

    /// <returns>Why the process ended.</returns>
    private string Attend(Process started)
    {
        lock (gate)
        {
            (process, Id) = (started, started.Id);
            if (disposed)
            {
                started.StandardInput.BaseStream.Dispose();
            }
        }

        // A thread, since an asynchronous read of a pipe holds one of the game's pool on Windows.
        string complaint = "";
        var errors = new Thread(() => complaint = FirstLine(started.StandardError)) { IsBackground = true, Name = Listener.Name };
        errors.Start();
        try
        {
            Listen(started.StandardOutput.BaseStream);
            return "Its assetpipe is of another version than the game's AssetPipeline.";
        }
        catch (EndOfStreamException)
        {
            started.WaitForExit();
            errors.Join();
            return $"assetpipe ended with status {started.ExitCode}. {complaint}".TrimEnd();
        }
        finally
        {
            Dispose();
            started.StandardOutput.Dispose();
        }
    }

    private static string FirstLine(StreamReader reader)
    {
        using (reader)
        {
            try
            {
                return reader.ReadToEnd().Trim().Split('\n')[0].Trim();
            }
            catch (IOException)
            {
                return "";
            }
        }
    }

    /// <summary>Returns only if the greeting is not ours.</summary>
    private void Listen(Stream output)
    {
        using var reader = new BinaryReader(output);
        byte[] greeting = new byte[ReloadMessage.Greeting.Length];
        output.ReadExactly(greeting);
        while (ReloadMessage.Greeting.SequenceEqual(greeting))
        {
            Messages.Enqueue(ReloadMessage.Read(reader));
        }
    }
}
