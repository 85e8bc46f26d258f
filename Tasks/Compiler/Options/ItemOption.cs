using System.Globalization;

namespace AssetPipeline.Compiler.Options;

/// <summary>One piece of item metadata, which is also a flag of the command line.</summary>
/// <param name="Name">As it is written in a project file.</param>
/// <param name="Meaning">One sentence, for <c>--help</c>.</param>
/// <param name="Values">What may be given, as it reads after "use".</param>
/// <param name="TryApply">Gives the options with this one set, or null if the text is not one of its values.</param>
internal sealed record ItemOption<TOptions>(string Name, string Meaning, string Values, Func<TOptions, string, TOptions?> TryApply)
    where TOptions : class
{
    /// <summary>Whether its values are <c>true</c> and <c>false</c>.</summary>
    public bool IsSwitch { get; init; }

    /// <summary>Such as <c>--min-psnr</c>.</summary>
    public string Flag =>
        "-" + string.Concat(Name.Select(letter => char.IsUpper(letter) ? "-" + char.ToLowerInvariant(letter) : letter.ToString()));

    /// <exception cref="AssetException">The text is not one of the option's values.</exception>
    public TOptions Apply(TOptions options, string text) =>
        TryApply(options, text) ?? throw new AssetException(OptionCodes.WrongValue, $"{Name}=\"{text}\" is not valid. Use {Values}.");
}

/// <summary>The kinds of value that options take. All are case-insensitive and culture-invariant.</summary>
internal static class ItemOption
{
    public static ItemOption<T> Choice<T>(string name, string meaning, string[] values, Func<T, string, T> set)
        where T : class => new(
            name,
            meaning,
            $"{string.Join(", ", values[..^1])} or {values[^1]}",
            (options, text) => Array.Find(values, value => Is(text, value)) is string value ? set(options, value) : null);

    public static ItemOption<T> Switch<T>(string name, string meaning, Func<T, bool, T> set)
        where T : class =>
            Choice<T>(name, meaning, ["true", "false"], (options, value) => set(options, value == "true")) with { IsSwitch = true };

    public static ItemOption<T> Whole<T>(string name, string meaning, int least, int most, Func<T, int, T> set)
        where T : class => new(
            name,
            meaning,
            $"a whole number from {least} to {most}",
            (options, text) => Whole(text, least, most) is int value ? set(options, value) : null);

    public static ItemOption<T> Number<T>(string name, string meaning, string range, Predicate<double> inRange, Func<T, double, T> set)
        where T : class => new(
            name,
            meaning,
            $"a number {range}, with a point for decimals",
            (options, text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value) && inRange(value)
                ? set(options, value)
                : null);

    public static int? Whole(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : null;

    public static bool Is(string text, string value) => text.Equals(value, StringComparison.OrdinalIgnoreCase);

    /// <summary>Applies, in the table's order, each option that the metadata sets. Empty values and other names are passed over.</summary>
    public static T ApplyAll<T>(IReadOnlyList<ItemOption<T>> table, T options, IReadOnlyDictionary<string, string> metadata)
        where T : class
    {
        foreach (ItemOption<T> option in table)
        {
            foreach ((string name, string value) in metadata)
            {
                if (Is(name, option.Name) && !string.IsNullOrWhiteSpace(value))
                {
                    options = option.Apply(options, value.Trim());
                }
            }
        }

        return options;
    }
}
