using System.Runtime;
using System.Runtime.InteropServices;

namespace AssetPipeline.Compiler.Build;

/// <summary>
/// <c>assetpipe build JOBFILE</c>, which only the MSBuild task runs: CompilerSession is the other end. A job's errors are answers on
/// standard output, so the exit status says only whether every job was answered.
/// </summary>
internal static class BuildCommand
{
    public static int Run(string jobFile)
    {
        JobFile jobs;
        try
        {
            jobs = JobFile.Parse(File.ReadLines(jobFile));
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLine($"{jobFile}: {e.Message}");
            return 2;
        }

        // Most of a short run is JIT. With the last run's list of methods, the runtime compiles them ahead on another core.
        ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(Path.GetFullPath(jobFile))!);
        ProfileOptimization.StartProfile("jit-profile");

        // Never disposed: the thread that watches standard input lasts as long as the process.
        var run = new BuildRun(jobs, new Answers(Console.OpenStandardOutput()), MemoryBudget.OfMachine(), BuildStep.Of);
        new Thread(() => StopWithTheBuild(run)) { IsBackground = true }.Start();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => run.Stop());
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => run.Stop());
        return run.Run(Environment.ProcessorCount) ? 0 : 1;
    }

    // The task holds our standard input open, so its end means that the build was cancelled or killed.
    private static void StopWithTheBuild(BuildRun run)
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        run.Stop();
    }
}
