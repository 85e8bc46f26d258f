using System;
using System.Diagnostics;
using System.IO;
using System.Text;
using System.Threading;
using Microsoft.Build.Framework;

/// <summary>
/// Builds a checkout for the games that import it, one at a time. MSBuild compiles this file itself, since nothing else exists yet.
/// </summary>
public sealed class BuildAssetPipelineCheckout : Microsoft.Build.Utilities.Task, ICancelableTask
{
    // MSBuild reads environment variables as properties. These would be meant for the game.
    private static readonly string[] GameVariables =
    {
        "Configuration", "Platform", "PlatformTarget", "TargetFramework", "TargetFrameworks", "RuntimeIdentifier", "RuntimeIdentifiers",
        "SelfContained", "PublishAot", "PublishTrimmed", "PublishSingleFile", "OutDir", "OutputPath", "BaseOutputPath", "ArtifactsPath",
        "IntermediateOutputPath", "BaseIntermediateOutputPath", "DefineConstants", "TreatWarningsAsErrors", "DesignTimeBuild", "Lint",
        "DirectoryBuildPropsPath", "DirectoryBuildTargetsPath", "DirectoryPackagesPropsPath", "RestoreLockedMode",
        "MSBUILD_EXE_PATH", "MSBuildExtensionsPath", "MSBuildSDKsPath",
    };

    private volatile bool cancelled;

    [Required]
    public string Checkout { get; set; }

    [Required]
    public string Host { get; set; }

    /// <summary>A file in the layout, named for the sources. It exists only while the layout matches them.</summary>
    [Required]
    public string Stamp { get; set; }

    [Required]
    public string TaskFile { get; set; }

    public void Cancel() => cancelled = true;

    public override bool Execute()
    {
        try
        {
            string layout = Directory.CreateDirectory(Path.GetDirectoryName(Stamp)).FullName;
            using (Lock(Path.Combine(layout, "lock")))
            {
                return !cancelled && ((File.Exists(Stamp) && File.Exists(TaskFile)) || Build(layout));
            }
        }
        catch (Exception e) when (e is IOException || e is UnauthorizedAccessException || e is System.ComponentModel.Win32Exception)
        {
            return Fail(e.Message);
        }
    }

    private FileStream Lock(string file)
    {
        while (!cancelled)
        {
            try
            {
                return new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException e) when (e.HResult == unchecked((int)0x80070020) || e.HResult == 11 || e.HResult == 35)
            {
                // A sharing violation on Windows; EWOULDBLOCK on Linux and on macOS.
                Thread.Sleep(100);
            }
        }

        return null;
    }

    private bool Build(string layout)
    {
        Log.LogMessage(MessageImportance.High, "Building AssetPipeline in {0}", Checkout);
        Array.ForEach(Directory.GetFiles(layout, "*.stamp"), File.Delete);
        string arguments = "msbuild build/Package/AssetPipeline.Package.csproj -restore -t:LayOut -p:Configuration=Release"
            + " -p:AssetPipelineTaskFolder=" + Path.GetFileName(Path.GetDirectoryName(TaskFile))
            + " -noAutoResponse -nodeReuse:false -noLogo -terminalLogger:off -verbosity:quiet";
        var start = new ProcessStartInfo(Host, arguments)
        {
            WorkingDirectory = Checkout,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        Array.ForEach(GameVariables, start.EnvironmentVariables.Remove);

        using (Process process = Process.Start(start))
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            while (!process.WaitForExit(100))
            {
                if (cancelled)
                {
                    process.Kill();
                    return false;
                }
            }

            if (process.ExitCode != 0)
            {
                return Fail(output.Result + error.Result);
            }
        }

        File.WriteAllText(Stamp, "");
        return true;
    }

    private bool Fail(string cause)
    {
        Log.LogError(null, "AP1014", null, Checkout, 0, 0, 0, 0, "This checkout of AssetPipeline did not build:\n{0}", cause.Trim());
        return false;
    }
}
