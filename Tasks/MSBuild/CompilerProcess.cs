using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace AssetPipeline.MSBuild;

/// <summary>
/// One run of <c>assetpipe build</c>. We hold its standard input open and it ends when that closes, so it never outlives a
/// build that is killed.
/// </summary>
internal sealed class CompilerProcess : IDisposable
{
    private readonly Process process;
    private readonly BlockingCollection<string> answers = [];
    private readonly Task<string> complaints;

    /// <exception cref="System.ComponentModel.Win32Exception">The host cannot be started.</exception>
    public CompilerProcess(string host, string compiler, string jobFile, string folder)
    {
        process = Process.Start(new ProcessStartInfo(
            host, $"\"{compiler.Replace("\"", "\\\"")}\" build \"{jobFile.Replace("\"", "\\\"")}\"")
        {
            WorkingDirectory = folder,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        });
        complaints = process.StandardError.ReadToEndAsync();
        new Thread(ReadAnswers) { IsBackground = true }.Start();
    }

    public bool HasEnded => answers.IsCompleted;

    /// <summary>The next answer, or null if none comes soon.</summary>
    public string[]? Next(CancellationToken cancellation) =>
        answers.TryTake(out string? line, 250, cancellation) ? Fields.Split(line) : null;

    /// <summary>The exit status, and what standard error said before any stack trace.</summary>
    public (int Status, string Complaint) Outcome()
    {
        process.WaitForExit();
        IEnumerable<string> lines = complaints.Result.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0);
        return (process.ExitCode, string.Join(" ", lines.TakeWhile(line => !line.StartsWith("at ", StringComparison.Ordinal)).Take(6)));
    }

    public void Dispose()
    {
        process.StandardInput.Close();
        if (!process.WaitForExit(2000))
        {
            try
            {
                process.Kill();
            }
            catch (Exception e) when (e is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended by itself.
            }
        }

        process.WaitForExit();
        foreach (string _ in answers.GetConsumingEnumerable())
        {
        }

        process.Dispose();
        answers.Dispose();
    }

    private void ReadAnswers()
    {
        while (process.StandardOutput.ReadLine() is string line)
        {
            answers.Add(line);
        }

        answers.CompleteAdding();
    }
}
