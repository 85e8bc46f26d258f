using System.Text;
using AssetPipeline.Codecs;

namespace AssetPipeline.Shaders.Linking;

/// <summary>The GLSL of one stage in one variant, and where each of its lines came from.</summary>
internal sealed class StageText
{
    private readonly StringBuilder text = new();

    /// <param name="source">The program.</param>
    /// <param name="stage">The stage to print.</param>
    /// <param name="decoders">Each slot's decoder, or null.</param>
    /// <param name="linePerToken">Whether each token gets a line to itself, instead of sharing one as in its file.</param>
    public StageText(ShaderSource source, StageSource stage, GlslDecoder?[] decoders, bool linePerToken = false)
    {
        SourceToken[] tokens = [.. stage.Tokens];
        foreach (TokenEdit edit in stage.Edits.Where(edit => edit.Slots.Any(slot => decoders[slot] is not null)))
        {
            tokens[edit.Token] = tokens[edit.Token] with { Text = edit.Text };
        }

        Print(tokens.AsSpan(0, stage.HeaderEnd), source.Files, linePerToken);
        foreach ((string line, SourcePlace place) in DecoderText.Lines(source, stage, decoders))
        {
            StartLine(place).Append(line);
        }

        Print(tokens.AsSpan(stage.HeaderEnd), source.Files, linePerToken);
        text.Append('\n');
    }

    public List<SourcePlace> Places { get; } = [];

    public override string ToString() => text.ToString();

    private static bool NeedsSpace(string left, string right) =>
        left is not ("(" or "[") && right is not ("(" or ")" or "[" or "]" or "," or ";")
        && !(left == "." && char.IsAsciiLetter(right[0])) && !(right == "." && !char.IsAsciiDigit(left[^1]));

    private void Print(ReadOnlySpan<SourceToken> tokens, string[] files, bool linePerToken)
    {
        for (int i = 0; i < tokens.Length; i++)
        {
            (SourceToken token, SourceToken before) = (tokens[i], tokens[Math.Max(i - 1, 0)]);
            if (i == 0 || linePerToken || (token.File, token.Line) != (before.File, before.Line)
                || token.Text[0] == '#' || before.Text[0] == '#')
            {
                StartLine(new(files[token.File], token.Line, token.Column));
            }
            else if (NeedsSpace(before.Text, token.Text))
            {
                text.Append(' ');
            }

            text.Append(token.Text);
        }
    }

    private StringBuilder StartLine(SourcePlace place)
    {
        Places.Add(place);
        return Places.Count > 1 ? text.Append('\n') : text;
    }
}
