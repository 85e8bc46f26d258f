using System.Globalization;
using System.Text;

namespace AssetPipeline.Compiler.Models.Obj;

/// <summary>One statement of an OBJ or MTL file.</summary>
/// <param name="Keyword">In lower case.</param>
/// <param name="Rest">All that follows it, since a name may hold spaces and number signs.</param>
internal readonly record struct ObjLine(int Number, string Keyword, string Rest)
{
    private static readonly char[] Blanks = [' ', '\t'];

    /// <summary>The words before any comment.</summary>
    public string[] Words => Rest.Split('#')[0].Split(Blanks, StringSplitOptions.RemoveEmptyEntries);

    public static IEnumerable<ObjLine> Split(byte[] file)
    {
        using var reader = new StreamReader(
            new MemoryStream(file), System.Text.Unicode.Utf8.IsValid(file) ? Encoding.UTF8 : Encoding.Latin1);
        var statement = new StringBuilder();
        for (int number = 1; reader.ReadLine()?.Trim() is string text; number++)
        {
            if (text.EndsWith('\\') && !text.StartsWith('#'))
            {
                statement.Append(text.AsSpan()[..^1]).Append(' ');
            }
            else
            {
                (string keyword, string rest) = FirstWord(statement.Length == 0 ? text : statement.Append(text).ToString());
                statement.Clear();
                yield return new(number, keyword.ToLowerInvariant(), rest);
            }
        }
    }

    public static (string Word, string After) FirstWord(string text) =>
        text.IndexOfAny(Blanks) is >= 0 and int end ? (text[..end], text[end..].Trim()) : (text, "");

    /// <summary>Some exporters write the decimal comma of their locale.</summary>
    public static float? Parse(string word) =>
        float.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out float value) ? value : null;

    public float[] Numbers(int least)
    {
        string[] words = Words;
        float[] values = words.Length >= least
            ? new float[words.Length]
            : throw ModelFault.Damaged($"'{Keyword}' needs {least} numbers", Number);
        for (int i = 0; i < words.Length; i++)
        {
            values[i] = Parse(words[i]) ?? throw ModelFault.Damaged($"'{words[i]}' is not a number", Number);
        }

        return values.All(float.IsFinite) ? values : throw ModelFault.NotFinite($"'{Keyword} {Rest}'", Number);
    }
}
