using Microsoft.Build.Utilities;

namespace AssetPipeline.MSBuild;

/// <summary>The ledger of errors about items and the build. docs/errors/build.md lists them.</summary>
internal sealed record BuildError(string Code, string File, string Message, int Line = 0, int Column = 0)
{
    public static BuildError Missing(string file) => new("AP1001", file, "The file does not exist.");

    public static BuildError Unreadable(string file, string cause) => new("AP1002", file, $"The file cannot be read: {cause}");

    public static BuildError SameOutput(string file, string first, string second, string output) =>
        new("AP1003", file, $"'{first}' and '{second}' would both be built to '{output}'. Rename one, or give it another name with Link.");

    public static BuildError DiffersByCase(string file, string first, string second) => new(
        "AP1004",
        file,
        $"'{first}' and '{second}' have names that differ only by case or Unicode form, "
            + "and so would be one file on Windows or macOS. Rename one.");

    public static BuildError ListedTwice(string file, string name) =>
        new(
            "AP1005",
            file,
            $"'{name}' is included twice with different metadata. "
                + "Use Update instead of Include to set metadata on an item, or give one of them a Link to build both.");

    public static BuildError BadName(string file, string name) =>
        new("AP1006", file, $"'{name}' cannot be an asset's name. It must be a relative path to a file, without '..'.");

    public static BuildError UnknownStage(string file, string stage) => new(
        "AP1007",
        file,
        $"{(stage.Length > 0 ? $"'{stage}' is not a shader stage" : "The extension names no shader stage")}. "
        + $"Valid values of Stage: {ShaderStages.Valid}.");

    public static BuildError StageTwice(string file, string program, string stage, string first, string second) =>
        new("AP1008", file, $"The program '{program}' has two {stage} stages: '{first}' and '{second}'.");

    public static BuildError NoVertexStage(string file, string program) => new(
        "AP1009",
        file,
        $"The program '{program}' has no vertex stage. Add '{program}.vert', or share another program's with a ShaderProgram item.");

    public static BuildError NoFiles(string project, string program) =>
        new(
            "AP1010",
            project,
            $"The ShaderProgram '{program}' has no Files. List its stages, such as Files=\"Shaders/lit.vert;Shaders/lit.frag\".");

    public static BuildError CannotStart(string compiler, string cause) =>
        new("AP1011", compiler, $"The asset compiler did not run. It needs the .NET 10 SDK. {cause}");

    public static BuildError Crashed(string file, int status, string cause) =>
        new("AP1012", file, $"The asset compiler stopped with status {status} while it was building this file. {cause}");

    public static BuildError CannotWrite(string folder, string cause) =>
        new("AP1013", folder, $"The built assets cannot be written: {cause}");

    public static BuildError BadProperty(string project, string name, string value, string valid) =>
        new("AP1016", project, $"'{value}' is not a valid {name}. Valid values: {valid}.");

    public static BuildError OverBudget(string project, string total, string budget, string excess, string largest) =>
        new(
            "AP1020",
            project,
            $"The assets take {total} of GPU memory, which is {excess} over the AssetMemoryBudget of {budget}. The largest: {largest}.");

    public static BuildError NoReport(string page, string cause) => new("AP1021", page, $"The AssetReport was not written. {cause}");

    public void Report(TaskLoggingHelper log) => log.LogError(null, Code, null, File, Line, Column, 0, 0, "{0}", Message.TrimEnd());
}
