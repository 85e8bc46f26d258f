using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text;

namespace AssetPipeline.Compiler.Commands;

/// <summary>The commands of <c>assetpipe</c>, and how their faults become a line on standard error and an exit status.</summary>
internal static class CommandLine
{
    public const int Success = 0, BadInput = 1, WrongCall = 2;

    /// <summary>What a shell reports for a process that Ctrl+C ended.</summary>
    public const int Interrupted = 130;

    public static int Run(string[] arguments)
    {
        if (Console.IsOutputRedirected)
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        // Scripts call encode once for each file, so it does not pay for building the other commands.
        var root = new RootCommand("Compresses textures for OpenGL games.") { EncodeCommand.Create() };
        if (arguments is not ["encode", ..])
        {
            Array.ForEach(
                [DecodeCommand.Create(), InfoCommand.Create(), CompareCommand.Create(), WarpCommand.Create(), ReportCommand.Create()],
                root.Add);
        }

        // A file's name may start with @, as in @2x.png.
        ParseResult call = root.Parse(
            FileArguments.CompleteSwitches(arguments, root), new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Action is ParseErrorAction)
        {
            string command = call.CommandResult.Command == root ? "" : call.CommandResult.Command.Name + " ";
            string faults = string.Join(' ', call.Errors.Select(error => error.Message));
            Console.Error.WriteLine(new AssetException(OptionCodes.WrongCall, $"{faults} See 'assetpipe {command}--help'.")
                .Format("assetpipe"));
            return WrongCall;
        }

        return call.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }

    /// <summary>Does the work on one file, and gives the exit status.</summary>
    public static int Report(string file, Action work) => Report(file, () =>
    {
        work();
        return Success;
    });

    /// <summary>Does work that has an exit status of its own.</summary>
    public static int Report(string file, Func<int> work)
    {
        try
        {
            return work();
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception e)
        {
            var fault = AssetException.From(e);
            Console.Error.WriteLine(fault.Format(file));
            return IsWrongCall(fault.Code) ? WrongCall : BadInput;
        }
    }

    private static bool IsWrongCall(string code) =>
        code is OptionCodes.WrongValue or OptionCodes.TwoTargets or OptionCodes.OtherCodec
            or OptionCodes.NoSize or OptionCodes.WrongCall or OptionCodes.NoSuchLevel
            or OptionCodes.NeedsDecoder or OptionCodes.NoSrgbForm or OptionCodes.OutputClash;
}
