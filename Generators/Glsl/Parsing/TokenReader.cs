namespace AssetPipeline.Generators.Glsl.Parsing;

/// <summary>A stage's code without its directives, with every bracket matched, and a position in it.</summary>
internal sealed class TokenReader
{
    private readonly List<Token> tokens = [];
    private readonly HashSet<int> afterConditional = [];
    private readonly int[] partners;
    private readonly Token last;

    public TokenReader(IEnumerable<Token> stage, string file)
    {
        foreach (Token token in stage)
        {
            if (token.Kind != TokenKind.Directive)
            {
                tokens.Add(token);
            }
            else if (token.Text.StartsWith("#if", StringComparison.Ordinal) || token.Text.StartsWith("#el", StringComparison.Ordinal))
            {
                afterConditional.Add(tokens.Count);
            }
        }

        last = new Token(TokenKind.End, "", tokens.Count > 0 ? tokens[tokens.Count - 1].Place : new Place(file, 1, 1));
        partners = new int[tokens.Count];
        int completeEnd = 0;
        try
        {
            MatchBrackets(ref completeEnd);
        }
        catch (GlslException e)
        {
            Fault = e.Fault;
            tokens.RemoveRange(completeEnd, tokens.Count - completeEnd);
        }
    }

    /// <summary>A stray character or bracket. The code then ends before the declaration that holds it.</summary>
    public Fault? Fault { get; }

    public int Count => tokens.Count;

    public int Position { get; set; }

    public Token Next => this[Position];

    public Token this[int index] => index >= 0 && index < tokens.Count ? tokens[index] : last;

    /// <summary>The bracket that closes the one at <paramref name="open"/>.</summary>
    public int Close(int open) => partners[open];

    /// <summary>The next token, past the whole pair if this one opens brackets.</summary>
    public int After(int index) => tokens[index].Nesting > 0 ? Close(index) + 1 : index + 1;

    /// <summary>Whether a conditional that is left for the driver stands directly before a token.</summary>
    public bool FollowsConditional(int index) => afterConditional.Contains(index);

    public List<Token> Range(int start, int end) => tokens.GetRange(start, end - start);

    /// <summary>The first comma, semicolon or closing bracket that is not inside other brackets.</summary>
    public int EndOfItem(int start)
    {
        int i = start;
        while (i < Count && tokens[i].Text is not ("," or ";") && tokens[i].Nesting >= 0)
        {
            i = After(i);
        }

        return i;
    }

    /// <summary>What stands between the commas inside a pair of brackets.</summary>
    public List<(int Start, int End)> Items(int open)
    {
        var items = new List<(int Start, int End)>();
        for (int start = open + 1; start < Close(open); start = items[items.Count - 1].End + 1)
        {
            items.Add((start, EndOfItem(start)));
        }

        return items;
    }

    public bool Accept(string text)
    {
        bool found = Next.Text == text;
        Position += found ? 1 : 0;
        return found;
    }

    public void Expect(string text)
    {
        if (!Accept(text))
        {
            throw Expected($"'{text}'");
        }
    }

    public Token Identifier(string what) => Next.IsIdentifier ? tokens[Position++] : throw Expected(what);

    public GlslException Expected(string what) =>
        new(
            ShaderCodes.Syntax,
            $"Expected {what}, but found {(Next.Kind == TokenKind.End ? "the end of the file" : $"'{Next.Text}'")}.",
            Next.Place);

    private static void Check(Token token)
    {
        char first = token.Text[0];
        if (first is < ' ' or > '~' or '"' or '\'' or '#' or '$' or '@' or '\\' or '`')
        {
            string shown = first is < ' ' or > '~' ? $"U+{(int)first:X4}" : first.ToString();
            throw new GlslException(ShaderCodes.Syntax, $"GLSL allows the character {shown} only in comments.", token.Place);
        }

        Limits.CheckLength(token.Text, token.Place);
    }

    // Even if it throws, `completeEnd` is the end of the last declaration that was read whole.
    private void MatchBrackets(ref int completeEnd)
    {
        var open = new Stack<int>();
        for (int i = 0; i < tokens.Count; i++)
        {
            Token token = tokens[i];
            Check(token);
            if (token.Nesting > 0)
            {
                open.Push(i);
                Limits.CheckNesting(open.Count, "Brackets", token.Place);
            }
            else if (token.Nesting < 0)
            {
                if (open.Count == 0 || tokens[open.Peek()].Text + token.Text is not ("()" or "[]" or "{}"))
                {
                    throw open.Count == 0
                        ? new GlslException(ShaderCodes.Syntax, $"This '{token.Text}' closes nothing.", token.Place)
                        : Unclosed(open.Peek());
                }

                partners[open.Pop()] = i;
            }

            completeEnd = open.Count == 0 && token.Text == ";" ? i + 1 : completeEnd;
        }

        if (open.Count > 0)
        {
            throw Unclosed(open.Peek());
        }
    }

    private GlslException Unclosed(int open) => new(ShaderCodes.Syntax, $"This '{tokens[open].Text}' is never closed.", tokens[open].Place);
}
