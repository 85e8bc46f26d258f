using System.CommandLine;
using AssetPipeline.Compiler.Options;

namespace AssetPipeline.Compiler.Commands;

/// <summary>A flag for each piece of item metadata, with the same values.</summary>
internal sealed class MetadataFlags
{
    private readonly Dictionary<string, Option<string>> flags = [];

    public MetadataFlags Add<T>(Command command, IEnumerable<ItemOption<T>> table)
        where T : class
    {
        foreach (ItemOption<T> option in table)
        {
            var flag = new Option<string>(option.Flag) { Description = $"{option.Meaning} Use {option.Values}.", HelpName = "value" };
            if (option.Values == "true or false")
            {
                flag.Arity = ArgumentArity.ZeroOrOne;
            }

            flags.Add(option.Name, flag);
            command.Add(flag);
        }

        return this;
    }

    /// <summary>The flags that a call gave, as an item would hold them. A switch with no value is true.</summary>
    public Dictionary<string, string> Read(ParseResult call)
    {
        Dictionary<string, string> metadata = [];
        foreach ((string name, Option<string> flag) in flags)
        {
            if (call.GetResult(flag) is { } given)
            {
                metadata[name] = given.Tokens.Count == 0 ? "true" : given.Tokens[0].Value;
            }
        }

        return metadata;
    }
}
