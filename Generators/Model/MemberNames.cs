using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace AssetPipeline.Generators.Model;

/// <summary>The naming rule, and the names that one class has given out.</summary>
internal sealed class MemberNames(string enclosingClass, params string[] ours)
{
    private readonly HashSet<string> taken =
        [
            enclosingClass.TrimStart('@'), .. ours, "Equals", "Finalize", "GetHashCode",
            "GetType", "MemberwiseClone", "ReferenceEquals", "ToString",
        ];

    /// <summary>Splits at anything but letters and digits, and raises the first letter of each part.</summary>
    public static string From(string text)
    {
        var name = new StringBuilder();
        bool startsPart = true;
        foreach (char c in Composed(text))
        {
            // A mark is part of its letter. In Thai or Hindi, words would lose their vowels without them.
            bool continuesLetter = IsMark(c) && !startsPart && !char.IsDigit(name[name.Length - 1]);
            bool kept = (char.IsLetterOrDigit(c) || continuesLetter) && SyntaxFacts.IsIdentifierPartCharacter(c);
            if (kept)
            {
                name.Append(startsPart ? char.ToUpperInvariant(c) : c);
            }

            startsPart = !kept;
        }

        return name.Length == 0 || char.IsDigit(name[0]) ? "_" + name : name.ToString();
    }

    /// <summary>A name that the user chose, changed no more than C# demands.</summary>
    public static string Verbatim(string text)
    {
        string name = new([.. text.TrimStart('@').Select(c => SyntaxFacts.IsIdentifierPartCharacter(c) ? c : '_')]);
        return name.Length == 0 || !SyntaxFacts.IsIdentifierStartCharacter(name[0]) ? "_" + name
            : SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None
                ? "@" + name
            : name;
    }

    /// <summary>The name, with as many underscores after it as make it free.</summary>
    public string Claim(string name)
    {
        while (!taken.Add(name))
        {
            name += "_";
        }

        return name;
    }

    // macOS spells an accented letter as two characters, and a project must give the same members everywhere.
    private static string Composed(string text) =>
        text.All(c => c < 128) ? text : new string([.. text.Select(c => char.IsLetterOrDigit(c) || IsMark(c) ? c : ' ')]).Normalize();

    private static bool IsMark(char c) =>
        char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
