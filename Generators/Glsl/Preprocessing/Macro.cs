namespace AssetPipeline.Generators.Glsl.Preprocessing;

/// <summary>One <c>#define</c>. An object-like macro has no parameter list, which differs from an empty one.</summary>
internal sealed record Macro(string Name, List<string>? Parameters, List<Token> Body)
{
    /// <summary>Reads what follows <c>#define</c>.</summary>
    public static Macro Parse(List<Token> line, Place place)
    {
        if (line.Count == 0 || !line[0].IsIdentifier)
        {
            throw new GlslException(ShaderCodes.Directive, "A macro needs a name.", place);
        }

        if (line.Count == 1 || line[1] is not { Text: "(", Attached: true })
        {
            return new(line[0].Text, null, [.. line.Skip(1)]);
        }

        int close = line.FindIndex(token => token.Text == ")");
        List<Token> list = [.. line.Take(close).Skip(2)];
        bool alternates = list.Select((token, i) => i % 2 == 0 ? token.IsIdentifier : token.Text == ",").All(fits => fits);
        if (close < 0 || !alternates || (list.Count > 0 && list.Count % 2 == 0))
        {
            throw new GlslException(
                ShaderCodes.Directive, $"The parameters of '{line[0].Text}' must be names between commas.", line[1].Place);
        }

        return new(line[0].Text, [.. list.Where(token => token.IsIdentifier).Select(token => token.Text)], [.. line.Skip(close + 1)]);
    }
}
