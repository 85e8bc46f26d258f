using System.CommandLine;
using AssetPipeline.Compiler.Cache;

namespace AssetPipeline.Compiler.Commands;

/// <summary>A flag for each cache setting.</summary>
internal sealed class CacheFlags
{
    private readonly Dictionary<string, Option<string>> flags = [];

    public CacheFlags(Command command)
    {
        foreach (CacheSetting setting in CacheSetting.All)
        {
            command.Add(flags[setting.Flag] = setting.Value is null
                ? MetadataFlags.Switch(setting.Flag, setting.Meaning)
                : new(setting.Flag) { Description = setting.Meaning, HelpName = setting.Value });
        }
    }

    /// <summary>The settings, read without the parser, whose start the JIT profile is to shorten. A wrong call has no cache.</summary>
    public static CacheSettings Peek(string[] arguments)
    {
        try
        {
            return Parse(setting =>
            {
                string flag = setting.Flag;
                int at = Array.FindIndex(
                    arguments,
                    text => text.StartsWith(flag, StringComparison.Ordinal) && (text == flag || text[flag.Length] is '=' or ':'));
                return at < 0 ? null
                    : arguments[at] != flag ? arguments[at][(flag.Length + 1)..]
                    : at + 1 < arguments.Length && !arguments[at + 1].StartsWith('-') ? arguments[at + 1]
                    : setting.Value is null ? "true" : throw new AssetException(OptionCodes.WrongCall, "A value is missing.");
            });
        }
        catch (Exception e) when (e is AssetException or IOException)
        {
            return CacheSettings.Off;
        }
    }

    /// <param name="print">Takes the cache's warnings, in place of standard error.</param>
    /// <exception cref="AssetException">A value is wrong.</exception>
    public AssetCache Open(ParseResult call, Action<string>? print = null) => new(
        Parse(setting => MetadataFlags.ValueOf(flags[setting.Flag], call)),
        notice => (print ?? Console.Error.WriteLine)($"assetpipe: {notice.Severity} {notice.Code}: {notice.Message}"));

    private static CacheSettings Parse(Func<CacheSetting, string?> given) =>
        CacheSettings.Parse(given, setting => setting.Flag, OptionCodes.WrongValue);
}
