using System.Globalization;

namespace AssetPipeline.Generators.Glsl.Preprocessing;

/// <summary>Expands macros by the rules of C. Tokens from a macro's body take the place of its use.</summary>
internal sealed class MacroExpander
{
    private readonly HashSet<string> open = [];
    private long spent;

    public Dictionary<string, Macro> Macros { get; } = [];

    public List<Token> Expand(List<Token> tokens) => Expand(tokens, 0);

    /// <summary>Counts tokens against the limit of the stage.</summary>
    public void Spend(int tokens, Place place)
    {
        spent += tokens;
        if (spent > Limits.Tokens)
        {
            throw Limits.Exceeded($"With its includes and macros, the stage has more than {Limits.Tokens:N0} tokens.", place);
        }
    }

    private static Token Paste(Token left, Token right)
    {
        string text = left.Text + right.Text;
        Limits.CheckLength(text, left.Place);
        return text != "/*" && Lexer.Read(left.Place.File, text) is { Count: 1 } pasted
            ? pasted[0] with { Place = left.Place }
            : throw new GlslException(
                ShaderCodes.Directive, $"Pasting '{left.Text}' and '{right.Text}' does not give one token.", left.Place);
    }

    private List<Token> Expand(List<Token> tokens, int depth)
    {
        var output = new List<Token>();
        var pending = new Stack<Token>(Enumerable.Reverse(tokens));
        while (Peek(pending) is not null)
        {
            Token token = pending.Pop();
            if (token.Text is "__LINE__" or "__FILE__")
            {
                output.Add(new Token(
                    TokenKind.Number,
                    (token.Text == "__LINE__" ? token.Place.Line : 0).ToString(CultureInfo.InvariantCulture),
                    token.Place));
            }
            else if (!token.IsIdentifier || token.Final || !Macros.TryGetValue(token.Text, out Macro? macro))
            {
                output.Add(token);
            }
            else if (open.Contains(macro.Name))
            {
                output.Add(token with { Final = true });
            }
            else if (macro.Parameters is not null && Peek(pending)?.Text != "(")
            {
                output.Add(token);
            }
            else
            {
                Limits.CheckNesting(depth, "Macro calls", token.Place);
                List<Token> body = Substitute(
                    macro, macro.Parameters is null ? [] : ReadArguments(macro, token, pending), token.Place, depth);
                if (pending.Count > 0)
                {
                    pending.Push(pending.Pop() with { Attached = false });
                }

                open.Add(macro.Name);
                pending.Push(token with { Kind = TokenKind.End });
                for (int i = body.Count - 1; i >= 0; i--)
                {
                    pending.Push(body[i]);
                }
            }
        }

        return output;
    }

    // An End token marks where a macro's expansion stops, and with it the ban on expanding that macro.
    private Token? Peek(Stack<Token> pending)
    {
        while (pending.Count > 0 && pending.Peek().Kind == TokenKind.End)
        {
            open.Remove(pending.Pop().Text);
        }

        return pending.Count > 0 ? pending.Peek() : null;
    }

    private List<List<Token>> ReadArguments(Macro macro, Token use, Stack<Token> pending)
    {
        pending.Pop();
        List<List<Token>> arguments = [[]];
        for (int depth = 0; Peek(pending) is not null;)
        {
            Token token = pending.Pop();
            Spend(1, use.Place);
            depth += token.Text == "(" ? 1 : token.Text == ")" ? -1 : 0;
            if (depth < 0)
            {
                int count = macro.Parameters!.Count == 0 && arguments.Count == 1 && arguments[0].Count == 0 ? 0 : arguments.Count;
                return count == macro.Parameters.Count
                    ? arguments
                    : throw new GlslException(
                        ShaderCodes.Directive, $"'{macro.Name}' takes {macro.Parameters.Count} arguments, not {count}.", use.Place);
            }

            if (depth == 0 && token.Text == ",")
            {
                arguments.Add([]);
            }
            else
            {
                arguments[arguments.Count - 1].Add(token);
            }
        }

        throw new GlslException(
            ShaderCodes.Directive,
            $"The arguments of '{macro.Name}' are not closed before the next directive or the file's end.",
            use.Place);
    }

    private List<Token> Substitute(Macro macro, List<List<Token>> arguments, Place use, int depth)
    {
        var result = new List<Token>();
        var expanded = new List<Token>?[arguments.Count];
        bool hasLeft = false;
        for (int i = 0; i < macro.Body.Count; i++)
        {
            if (macro.Body[i].Text == "##")
            {
                continue;
            }

            bool pasted = i > 0 && macro.Body[i - 1].Text == "##";
            bool verbatim = pasted || (i + 1 < macro.Body.Count && macro.Body[i + 1].Text == "##");
            int parameter = macro.Parameters?.IndexOf(macro.Body[i].Text) ?? -1;
            List<Token> part = parameter < 0 ? [macro.Body[i] with { Place = use }]
                : verbatim ? arguments[parameter]
                : expanded[parameter] ??= Expand(arguments[parameter], depth + 1);
            Spend(part.Count + 1, use);

            bool joins = pasted && hasLeft && part.Count > 0;
            if (joins)
            {
                result[result.Count - 1] = Paste(result[result.Count - 1], part[0]);
            }

            result.AddRange(part.Skip(joins ? 1 : 0).Select(token => token with { Attached = false }));
            hasLeft = part.Count > 0 || (pasted && hasLeft);
        }

        return result;
    }
}
