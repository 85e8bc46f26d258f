using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>
/// Where a function's local variables are in scope, which matters since <c>vec4 albedo = texture(albedo, uv);</c> is good GLSL.
/// In doubt a scope is cut short: the variable is then taken for a sampler with an odd use, which is safe.
/// </summary>
internal sealed class LocalNames
{
    private readonly TokenReader code;
    private readonly HashSet<int> declarations = [];
    private readonly Dictionary<string, List<(int Start, int End)>> scopes = [];

    public LocalNames(TokenReader code, Function function)
    {
        this.code = code;
        var scopeEnds = new Stack<int>();
        for (int i = function.BodyStart; i < function.BodyEnd; i++)
        {
            if (code[i].Nesting > 0)
            {
                scopeEnds.Push(code[i].Text == "(" && code[i - 1].Text is "for" or "while"
                    ? EndOfStatement(code.Close(i) + 1)
                    : code.Close(i));
            }
            else if (code[i].Nesting < 0)
            {
                scopeEnds.Pop();
            }
            else if (FollowsType(i))
            {
                DeclareList(i, scopeEnds.Peek());
            }
        }
    }

    /// <summary>Whether the name at an index declares or means a local variable.</summary>
    public bool IsLocal(int index) => declarations.Contains(index)
        || (scopes.TryGetValue(code[index].Text, out var ranges) && ranges.Exists(range => range.Start <= index && index < range.End));

    // Only in a declaration does a name follow a name or a closing square bracket.
    private bool FollowsType(int index) =>
        code[index].IsIdentifier && code[index + 1].Text is "=" or ";" or "," or "["
        && code[index - 1] is { Text: "]" } or { IsIdentifier: true, Text: not ("return" or "else" or "do" or "case") };

    private void DeclareList(int name, int scopeEnd)
    {
        while (code[name].IsIdentifier && declarations.Add(name))
        {
            int end = code.EndOfItem(name);
            (scopes.TryGetValue(code[name].Text, out var ranges) ? ranges : scopes[code[name].Text] = []).Add((end, scopeEnd));
            if (code[end].Text != ",")
            {
                return;
            }

            name = end + 1;
        }
    }

    private int EndOfStatement(int start)
    {
        int i = start;
        while (i < code.Count && code[i].Text is not (";" or "{") && code[i].Nesting >= 0)
        {
            i = code.After(i);
        }

        return i < code.Count && code[i].Text == "{" ? code.Close(i) : i;
    }
}
