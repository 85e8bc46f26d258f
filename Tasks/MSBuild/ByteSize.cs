using System.Globalization;

namespace AssetPipeline.MSBuild;

/// <summary>Sizes as properties give them and messages show them. Each unit is 1,024 of the one before.</summary>
internal static class ByteSize
{
    public const string Valid = "a size in KB, MB or GB, such as 500MB or 1.5GB, or a whole number of bytes";

    private static readonly string[] Units = ["B", "KB", "MB", "GB"];

    /// <summary>Null if the text is not a size.</summary>
    public static long? Parse(string text)
    {
        text = text.Trim();
        int unit = Array.FindLastIndex(Units, name => text.EndsWith(name, StringComparison.OrdinalIgnoreCase));
        string number = unit < 0 ? text : text.Substring(0, text.Length - Units[unit].Length).TrimEnd();
        long scale = 1L << (10 * Math.Max(unit, 0));
        return decimal.TryParse(
            number, unit > 0 ? NumberStyles.AllowDecimalPoint : NumberStyles.None, CultureInfo.InvariantCulture, out decimal count)
            && count <= long.MaxValue / scale ? (long)(count * scale) : null;
    }

    public static string Format(long bytes)
    {
        int unit = Enumerable.Range(0, Units.Length).Last(power => power == 0 || bytes >= 1L << (10 * power));
        return $"{((double)bytes / (1L << (10 * unit))).ToString("0.##", CultureInfo.InvariantCulture)} {Units[unit]}";
    }
}
