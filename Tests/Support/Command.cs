using System.Diagnostics;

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

    public Process Start()
    {
        var start = new ProcessStartInfo(Program, Arguments) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true };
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

    private static Task<string> ReadOnOwnThread(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

internal sealed record CommandResult(int ExitCode, string Output, string Error)
{
    public CommandResult Succeeded() => ExitCode == 0 ? this : throw new InvalidOperationException($"Exit status {ExitCode}:\n{Output}\n{Error}");
}
