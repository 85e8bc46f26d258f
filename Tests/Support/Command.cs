using System.Diagnostics;
using System.Text;

namespace AssetPipeline.Tests.Support;

/// <summary>A program to run as a user would.</summary>
internal sealed record Command(string Program, params string[] Arguments)
{
    public string Folder { get; init; }

    /// <summary>Variables to set, or with a null value to remove.</summary>
    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>Only there to turn a hang into a failure.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(10);

    public static Command AssetPipe(params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "assetpipe.dll"), .. arguments]);

    /// <summary>The same command with the cache on, in a folder of the caller's.</summary>
    public Command WithCache(string folder) =>
        this with { Environment = new(Environment) { ["ASSETPIPE_CACHE"] = null, ["ASSETPIPE_CACHE_DIR"] = folder } };

    public Process Start()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // Whatever the program goes on to start, the user's caches are neither read nor written. A test of the cache names its own.
        foreach (string name in start.Environment.Keys.Where(IsCacheSetting).ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["ASSETPIPE_CACHE"] = "false";
        foreach ((string name, string value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    public CommandResult Run()
    {
        using Process process = Start();
        Task<string> output = ReadOnOwnThread(process.StandardOutput);
        Task<string> error = ReadOnOwnThread(process.StandardError);
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{Program} {string.Join(' ', Arguments)} did not end.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    private static bool IsCacheSetting(string variable) =>
        variable.StartsWith("ASSETPIPE_CACHE", StringComparison.OrdinalIgnoreCase)
        || variable.StartsWith("AssetPipelineCache", StringComparison.OrdinalIgnoreCase);

    private static Task<string> ReadOnOwnThread(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

internal sealed record CommandResult(int ExitCode, string Output, string Error)
{
    public CommandResult Succeeded() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"Exit status {ExitCode}:\n{Output}\n{Error}");
}
