using System.CommandLine;
using System.Diagnostics;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Report;
using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe report</c>, and the same work for a build's <c>AssetReport</c>.</summary>
internal static class ReportCommand
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    public static Command Create()
    {
        Argument<string> project = FileArguments.Input("folder", "A built project's folder or .csproj, or a folder of .atex files.");
        Option<string> output = FileArguments.Output("file", "The page to write. By default it is report.html.");
        var command = new Command("report", "Write one HTML page with the memory and quality of a project's assets.") { project, output };
        command.SetAction(call => CommandLine.Report(
            call.GetRequiredValue(project),
            () => Console.WriteLine(Run(call.GetRequiredValue(project), call.GetValue(output) ?? "report.html"))));
        return command;
    }

    /// <summary>Writes the page, and returns what to tell the user.</summary>
    /// <exception cref="AssetException">There is nothing to report on, or the page cannot be written.</exception>
    public static string Run(string path, string page)
    {
        RefuseOtherFiles(page);
        if (BuildSearch.Find(path) is RecordedBuild build)
        {
            return $"Took the {build.Configuration} build of {build.ProjectName}, in {build.WorkFolder}.{Environment.NewLine}"
                + Write(Survey.Of(build), page);
        }

        (ProjectFacts Facts, int Measured) survey = Survey.OfBuiltFiles(path);
        return survey.Facts.Assets.Count > 0
            ? $"Found built files without a project, so the page has no sources.{Environment.NewLine}{Write(survey, page)}"
            : throw new AssetException(
                ReportCodes.NotBuilt,
                "The folder holds no project, no build and no .atex files. Name a project's folder, after 'dotnet build'.");
    }

    /// <summary>Writes the page that a job file asks for, and gives the exit status. ReportSession is the other end.</summary>
    public static int Answer(string workFolder, string page, string fingerprint, Answers answers)
    {
        long said = Stopwatch.GetTimestamp();
        try
        {
            RefuseOtherFiles(page);
            var build = RecordedBuild.Read(workFolder);
            answers.Note("Report: " + Write(Survey.Of(build, justBuilt: true, Progress), page, fingerprint));
            return 0;
        }
        catch (Exception e)
        {
            answers.Refused(AssetException.From(e));
            return 1;
        }

        void Progress(int done, int total)
        {
            long last = Interlocked.Read(ref said);
            if (Stopwatch.GetElapsedTime(last) > ProgressInterval
                && Interlocked.CompareExchange(ref said, Stopwatch.GetTimestamp(), last) == last)
            {
                answers.Note($"Measuring for the report ({done} of {total} done)");
            }
        }
    }

    private static void RefuseOtherFiles(string page)
    {
        if (!ReportPage.MayReplace(page))
        {
            throw new AssetException(
                OptionCodes.WrongCall,
                "The page would overwrite a file that is neither HTML nor an earlier report. Name another file.")
            { File = page };
        }
    }

    private static string Write((ProjectFacts Facts, int Measured) survey, string page, string fingerprint = "")
    {
        ProjectFacts facts = survey.Facts;
        int marked = facts.Assets.Count(asset => asset.Findings.Warning is not null);

        // A page with warnings is worth another try in the next build, unless they are only that build's failures.
        bool settled = facts.Assets.All(asset => asset.Findings.Warning is null || asset.Seconds is null);
        AtomicFile.Write(page, ReportPage.Write(facts, settled ? fingerprint : "").Span);
        string assets = facts.Assets.Count == 1 ? "1 asset" : $"{facts.Assets.Count} assets";
        string warnings = marked > 0 ? $", {marked} with a warning" : "";
        string against = facts.Budget is long budget ? $" against a budget of {ByteSize.Format(budget)}" : "";
        return $"{page}: {assets} ({survey.Measured} measured{warnings}), {ByteSize.Format(facts.GpuBytes)} of GPU memory{against}.";
    }
}
