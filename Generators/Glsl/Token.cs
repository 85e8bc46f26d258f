namespace AssetPipeline.Generators.Glsl;

/// <summary>A place in a GLSL file. Lines and columns count from 1; 0 means the file as a whole.</summary>
internal readonly record struct Place(string File, int Line = 0, int Column = 0);

internal enum TokenKind
{
    Identifier,
    Number,
    Symbol,

    /// <summary>Quoted text, which only directives may hold.</summary>
    Quoted,

    /// <summary>A whole preprocessor line that is left for the driver.</summary>
    Directive,

    End,
}

internal sealed record Token(TokenKind Kind, string Text, Place Place)
{
    public bool StartsLine { get; init; }

    /// <summary>Whether it directly follows the token before it in the source.</summary>
    public bool Attached { get; init; }

    /// <summary>Set on a macro's name that was met inside the same macro, which is never expanded again.</summary>
    public bool Final { get; init; }

    public bool IsIdentifier => Kind == TokenKind.Identifier;

    /// <summary>1 for an opening bracket of any shape, -1 for a closing one.</summary>
    public int Nesting => Text switch
    {
        "(" or "[" or "{" => 1,
        ")" or "]" or "}" => -1,
        _ => 0,
    };

    public static string Join(IEnumerable<Token> tokens) =>
        string.Concat(tokens.Select((token, i) => i == 0 || token.Attached ? token.Text : " " + token.Text));
}
