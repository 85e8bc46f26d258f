using System.ComponentModel;
using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace AssetPipeline.MSBuild;

/// <summary>Has the compiler write the project's <c>AssetReport</c>, unless the page that is there already shows this build.</summary>
internal sealed class ReportSession(AssetPlan plan, WorkFolder work, CompilerSettings compiler, TaskLoggingHelper log)
{
    private const int HeadLength = 256;

    public void Update(string page, IEnumerable<(Asset Asset, Receipt Receipt)> built, CancellationToken cancellation)
    {
        string fingerprint = Fingerprint(built);
        if (Shows(page, fingerprint))
        {
            return;
        }

        var writer = new JobWriter(plan.Project, work, compiler);
        writer.AskForReport(page, fingerprint);
        try
        {
            File.WriteAllBytes(work.Jobs, writer.ToBytes());
            Run(page, cancellation);
        }
        catch (Win32Exception e)
        {
            BuildError.CannotStart(compiler.Assembly, e.Message).Report(log);
        }
        finally
        {
            File.Delete(work.Jobs);
        }
    }

    private static bool Shows(string page, string fingerprint)
    {
        // To open a pipe could block for good.
        if (FileStamp.Of(page) is null)
        {
            return false;
        }

        try
        {
            using var reader = new BinaryReader(File.OpenRead(page));
            return Encoding.ASCII.GetString(reader.ReadBytes(HeadLength)).Contains(fingerprint);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // The page carries this, and not the state, so that the builds of several frameworks can agree on one page.
    private string Fingerprint(IEnumerable<(Asset Asset, Receipt Receipt)> built)
    {
        StringBuilder text = new StringBuilder()
            .AppendFields(plan.Project.ProjectFile, compiler.Properties["Configuration"], compiler.Properties["AssetMemoryBudget"]);
        foreach (Asset asset in plan.Assets)
        {
            text.Append(asset.Name).Append('\n');
        }

        foreach ((Asset asset, Receipt receipt) in built)
        {
            text.Append(asset.Name).Append(receipt.Compiler).Append(receipt.Sources).Append(receipt.Options).Append(receipt.Output);
            foreach (Input input in receipt.Inputs)
            {
                text.Append(input.Hash);
            }
        }

        return ContentHash.Of(Fields.Utf8.GetBytes(text.ToString()));
    }

    private void Run(string page, CancellationToken cancellation)
    {
        using var process = new CompilerProcess(compiler.Host, compiler.Assembly, work.Jobs, plan.Project.Root);
        string? refusal = null;
        while (!process.HasEnded)
        {
            switch (process.Next(cancellation))
            {
                case ["note", string note]:
                    log.LogMessage(MessageImportance.High, "{0}", note);
                    break;
                case ["refused", _, string message]:
                    refusal = message;
                    break;
            }
        }

        if (process.Outcome() is (not 0 and int status, string complaint))
        {
            cancellation.ThrowIfCancellationRequested();
            BuildError.NoReport(page, refusal ?? $"The asset compiler stopped with status {status}. {complaint}").Report(log);
        }
    }
}
