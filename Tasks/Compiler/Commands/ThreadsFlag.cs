using System.CommandLine;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>--threads</c>.</summary>
internal sealed class ThreadsFlag
{
    private readonly Option<string> flag = new("--threads")
    {
        Description = "The most threads to use, or 0 for every core. It never changes the result.",
        HelpName = "count",
    };

    public ThreadsFlag(Command command) => command.Add(flag);

    /// <exception cref="AssetException">The count is not valid.</exception>
    public EncodeSettings Read(ParseResult call) => ItemOption.Whole(call.GetValue(flag) ?? "0", 0, int.MaxValue) switch
    {
        0 => new(),
        int count => new() { Threads = count },
        null => throw new AssetException(
            OptionCodes.WrongValue, $"--threads {call.GetValue(flag)} is not valid. Use a whole number, or 0 for every core."),
    };
}
