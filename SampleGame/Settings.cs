using System.Globalization;

namespace SampleGame;

/// <summary>The <c>--set NAME=VALUE</c> pairs, from which a scene takes its first state.</summary>
internal sealed class Settings
{
    private readonly Dictionary<string, string> values = [];
    private readonly SortedSet<string> known = [];

    public void Add(string pair)
    {
        string[] parts = pair.Split('=', 2);
        values[parts[0]] = parts.Length == 2 ? parts[1] : throw new UsageException($"'{pair}' is not NAME=VALUE.");
    }

    public float Number(string name, float otherwise) =>
        Find(name) is not string text ? otherwise
        : float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out float number) && float.IsFinite(number) ? number
        : throw new UsageException($"{name} is a number, not '{text}'.");

    /// <returns>The index of the chosen word.</returns>
    public int Choice(string name, string[] words, string otherwise) => Array.IndexOf(words, Find(name) ?? otherwise) is >= 0 and int index
        ? index
        : throw new UsageException($"{name} is one of: {string.Join(", ", words)}.");

    /// <summary>Refuses a name that the scene did not ask for.</summary>
    public void CheckAllKnown()
    {
        if (values.Keys.Except(known).FirstOrDefault() is string name)
        {
            throw new UsageException($"The scene has no setting '{name}'. It has: {string.Join(", ", known)}.");
        }
    }

    private string? Find(string name)
    {
        known.Add(name);
        return values.GetValueOrDefault(name);
    }
}
