using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Cache;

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

        var answers = new Answers(Console.OpenStandardOutput());
        if (jobs.Report is (string page, string fingerprint))
        {
            StopWithTheBuild(() => Environment.Exit(1));
            return Commands.ReportCommand.Answer(jobs.WorkFolder, page, fingerprint, answers);
        }

        CacheSettings settings;
        try
        {
            settings = CacheSettings.Parse(
                setting => jobs.Properties.GetValueOrDefault(setting.Property), setting => setting.Property, "AP1016");
        }
        catch (AssetException fault)
        {
            answers.Refused(fault);
            return 2;
        }

        using var profile = JitProfile.Start(settings, "build");

        // Never disposed: the thread that watches standard input lasts as long as the process.
        var run = new BuildRun(jobs, answers, RamAllowance.OfMachine(), new AssetCache(settings, answers.Notice), BuildStep.Of);
        StopWithTheBuild(run.Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => run.Stop());
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => run.Stop());
        return run.Run(Environment.ProcessorCount) ? 0 : 1;
    }

    // The task holds our standard input open, so its end means that the build was cancelled or killed.
    private static void StopWithTheBuild(Action stop) => new Thread(() =>
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        stop();
    })
    { IsBackground = true }.Start();
}
