using System.Text;

namespace AssetPipeline.Generators.Glsl.Preprocessing;

/// <summary>Splits one file into tokens. It accepts any character, since a skipped branch may hold anything.</summary>
internal sealed class Lexer
{
    private static readonly string[] LongSymbols =
        [
            "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&",
            "||", "^^", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##",
        ];

    private readonly string file;
    private readonly string text;
    private int position;
    private int line = 1;
    private int lineStart;

    private Lexer(string file, string source)
    {
        this.file = file;

        // Without its zero bytes, UTF-16 that lacks a byte-order mark reads as ASCII.
        text = new StringBuilder(source).Replace("\0", "").Replace("\uFEFF", "").Replace("\r\n", "\n").Replace('\r', '\n').ToString();
    }

    private Place Here => new(file, line, position - lineStart + 1);

    public static List<Token> Read(string file, string source) => new Lexer(file, source).ReadAll();

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private static bool IsWordPart(char c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' || IsDigit(c);

    private List<Token> ReadAll()
    {
        var tokens = new List<Token>();
        bool startsLine = true, attached = false;
        SkipContinuations();
        while (position < text.Length)
        {
            // U+001A is the mark that DOS editors leave at a file's end.
            if (Peek(0) is ' ' or '\t' or '\n' or '\v' or '\f' or '\u001A')
            {
                startsLine |= Take() == '\n';
                attached = false;
            }
            else if (Peek(0) == '/' && Peek(1) is '/' or '*')
            {
                SkipComment();
                attached = false;
            }
            else
            {
                Place place = Here;
                (TokenKind kind, string spelling) = ReadToken();
                tokens.Add(new Token(kind, spelling, place) { StartsLine = startsLine, Attached = attached });
                (startsLine, attached) = (false, true);
            }
        }

        return tokens;
    }

    private (TokenKind Kind, string Text) ReadToken()
    {
        var spelling = new StringBuilder();
        char first = Peek(0);
        bool number = IsDigit(first) || (first == '.' && IsDigit(Peek(1)));
        if (number || IsWordPart(first))
        {
            bool hex = first == '0' && Peek(1) is 'x' or 'X';
            char last = ' ';
            while (IsWordPart(Peek(0)) || (number && !hex && (Peek(0) == '.' || (last is 'e' or 'E' && Peek(0) is '+' or '-'))))
            {
                spelling.Append(last = Take());
            }

            return (number ? TokenKind.Number : TokenKind.Identifier, spelling.ToString());
        }

        if (first == '"')
        {
            spelling.Append(Take());
            while (position < text.Length && Peek(0) != '\n' && (spelling.Length == 1 || spelling[spelling.Length - 1] != '"'))
            {
                spelling.Append(Take());
            }

            return (TokenKind.Quoted, spelling.ToString());
        }

        string symbol = Array.Find(LongSymbols, s => s[0] == first && s[1] == Peek(1) && (s.Length == 2 || s[2] == Peek(2)))
            ?? first.ToString();
        for (int i = 0; i < symbol.Length; i++)
        {
            Take();
        }

        return (TokenKind.Symbol, symbol);
    }

    private void SkipComment()
    {
        Place start = Here;
        Take();
        if (Take() == '/')
        {
            while (position < text.Length && Peek(0) != '\n')
            {
                Take();
            }

            return;
        }

        while (position < text.Length)
        {
            if (Take() == '*' && Peek(0) == '/')
            {
                Take();
                return;
            }
        }

        throw new GlslException(ShaderCodes.Syntax, "This comment is never closed.", start);
    }

    private char Peek(int ahead) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private char Take()
    {
        char taken = text[position++];
        if (taken == '\n')
        {
            (line, lineStart) = (line + 1, position);
        }

        // In Shift JIS, GBK and Big5, the second byte of a character can be that of a backslash.
        if (taken < 128)
        {
            SkipContinuations();
        }

        return taken;
    }

    private void SkipContinuations()
    {
        while (Peek(0) == '\\' && Peek(1) == '\n')
        {
            position += 2;
            (line, lineStart) = (line + 1, position);
        }
    }
}
