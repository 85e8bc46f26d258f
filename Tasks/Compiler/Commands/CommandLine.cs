using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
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
            Array.ForEach([DecodeCommand.Create(), InfoCommand.Create(), CompareCommand.Create(), WarpCommand.Create(), ReportCommand.Create()], root.Add);
        }

        // A file's name may start with @, as in @2x.png.
        ParseResult call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Action is ParseErrorAction)
        {
            string command = call.CommandResult.Command == root ? "" : call.CommandResult.Command.Name + " ";
            string faults = string.Join(' ', call.Errors.Select(error => error.Message));
            Console.Error.WriteLine(new AssetException(OptionCodes.WrongCall, $"{faults} See 'assetpipe {command}--help'.").Format("assetpipe"));
            return WrongCall;
        }

        return call.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }

    /// <summary>A required file name. A mistyped flag is not taken for one.</summary>
    public static Argument<string> Input(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result => RefuseNonFiles(result));
        return argument;
    }

    public static void RefuseNonFiles(SymbolResult result)
    {
        foreach (Token token in result.Tokens.Where(token => token.Value.Length == 0 || token.Value.StartsWith("--", StringComparison.Ordinal)))
        {
            result.AddError(token.Value.Length == 0 ? "A file name is empty." : $"Unrecognized option '{token.Value}'.");
        }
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
        catch (AssetException e)
        {
            Console.Error.WriteLine(e.Format(file));
            return e.Code is OptionCodes.WrongValue or OptionCodes.TwoTargets or OptionCodes.OtherCodec or OptionCodes.NoSize or OptionCodes.WrongCall or OptionCodes.NoSuchLevel
                or OptionCodes.NeedsDecoder or OptionCodes.NoSrgbForm or OptionCodes.OutputClash
                ? WrongCall
                : BadInput;
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception e)
        {
            Console.Error.WriteLine(AssetException.From(e).Format(file));
            return BadInput;
        }
    }

    /// <summary>The output's path: the one given, or the input's with another extension.</summary>
    /// <exception cref="AssetException">It is the input's own.</exception>
    public static string Output(string input, string? given, string extension)
    {
        string output = string.IsNullOrEmpty(given) ? Path.ChangeExtension(input, extension) : given;
        return Path.GetFullPath(output) == Path.GetFullPath(input)
            ? throw new AssetException(OptionCodes.WrongCall, "The output would overwrite the input. Name another file with -o.")
            : output;
    }
}
