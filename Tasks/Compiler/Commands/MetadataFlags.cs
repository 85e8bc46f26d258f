using System.CommandLine;
using AssetPipeline.Compiler.Options;

namespace AssetPipeline.Compiler.Commands;

/// <summary>A flag for each piece of item metadata, with the same values.</summary>
internal sealed class MetadataFlags
{
    private readonly Dictionary<string, Option<string>> flags = [];

    /// <summary>Its value is text, so that a wrong one gets the error that it would in a project.</summary>
    public static Option<string> Switch(string flag, string meaning) =>
        new(flag) { Description = $"{meaning} Alone, it means true.", HelpName = "true|false", Arity = ArgumentArity.ZeroOrOne };

    /// <summary>Null if the call does not give the flag.</summary>
    public static string? ValueOf(Option<string> flag, ParseResult call) => call.GetResult(flag)?.Tokens switch
    {
        null => null,
        [] => "true",
        [var given, ..] => given.Value,
    };

    public MetadataFlags Add<T>(Command command, IEnumerable<ItemOption<T>> table)
        where T : class
    {
        foreach (ItemOption<T> option in table)
        {
            Option<string> flag = option.IsSwitch
                ? Switch(option.Flag, option.Meaning)
                : new(option.Flag) { Description = $"{option.Meaning} Use {option.Values}.", HelpName = "value" };
            flags.Add(option.Name, flag);
            command.Add(flag);
        }

        return this;
    }

    /// <summary>The flags that a call gave, as an item would hold them.</summary>
    public Dictionary<string, string> Read(ParseResult call)
    {
        Dictionary<string, string> metadata = [];
        foreach ((string name, Option<string> flag) in flags)
        {
            if (ValueOf(flag, call) is string value)
            {
                metadata[name] = value;
            }
        }

        return metadata;
    }
}
