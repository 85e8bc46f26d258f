using System.CommandLine;
using System.CommandLine.Parsing;
using AssetPipeline.Compiler.Batch;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;

namespace AssetPipeline.Compiler.Commands;

/// <summary>
/// The names of files in a call. A mistyped flag is not taken for one, nor one for a switch's value, and no slip costs a source.
/// </summary>
internal static class FileArguments
{
    public static Argument<string> Input(string name, string description) =>
        new(name) { Description = description, Validators = { RefuseFlags } };

    public static Argument<string[]> Inputs(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.OneOrMore, Validators = { RefuseFlags } };

    public static Option<string> Output(string valueName, string description) =>
        new("--output", "-o") { Description = description, HelpName = valueName, Validators = { RefuseFlags } };

    /// <summary>Spells out the <c>true</c> of each switch that a file follows, as in <c>--srgb a.png</c>.</summary>
    public static string[] CompleteSwitches(string[] arguments, Command root)
    {
        List<string> completed = [];
        foreach (string argument in arguments)
        {
            if (completed is [.., ['-', '-', ..] flag] && IsSwitch(flag) && !bool.TryParse(argument, out _)
                && (ImageFormats.HasImageExtension(argument) || Path.Exists(argument) || ImageSearch.IsSearch(argument))
                && !argument.StartsWith('-'))
            {
                completed.Add(bool.TrueString);
            }

            completed.Add(argument);
        }

        return [.. completed];

        bool IsSwitch(string flag) => root.Subcommands.Any(command =>
            command.Options.Any(option => option.Name == flag && option.Arity.Equals(ArgumentArity.ZeroOrOne)));
    }

    /// <summary>The output's path: the one given, or the input's with <paramref name="extension"/>.</summary>
    /// <exception cref="AssetException">It is the input's own, or names another kind of image than is written.</exception>
    public static string OutputFor(string input, string? given, string extension)
    {
        string output = given ?? Path.ChangeExtension(input, extension);
        if (RealPath.Comparer.Equals(RealPath.Of(output), RealPath.Of(input)))
        {
            throw new AssetException(OptionCodes.WrongCall, "The output would overwrite the input. Name another file with -o.");
        }

        return (ImageFormats.HasImageExtension(output) || ContainerFormats.Of(output) is not null)
            && !output.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
            ? throw new AssetException(
                OptionCodes.WrongCall,
                $"-o names a {Path.GetExtension(output)} file, which this command does not write. "
                    + $"Give it a name that ends in {Path.GetExtension(extension)}.")
            : output;
    }

    private static void RefuseFlags(SymbolResult result)
    {
        foreach (string word in result.Tokens.Select(token => token.Value).Where(word => word is "" or ['-', ..] && !Path.Exists(word)))
        {
            result.AddError(word.Length == 0 ? "A file name is empty."
                : result is OptionResult ? $"-o needs a path, and '{word}' follows it."
                : $"Unrecognized option '{word}'.");
        }
    }
}
