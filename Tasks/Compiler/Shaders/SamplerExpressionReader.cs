using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>Reads what GLSL allows of an expression that holds samplers: a name with members, indices and parentheses.</summary>
/// <param name="stage">The stage.</param>
/// <param name="isLocal">Whether the name at an index means a parameter or a local variable.</param>
internal sealed class SamplerExpressionReader(StageDeclarations stage, Func<int, bool> isLocal)
{
    private static readonly HashSet<string> PureFunctions =
    [
        "min", "max", "clamp", "abs", "floor", "ceil", "round", "trunc", "mod", "step", "length",
    ];

    private readonly TokenReader code = stage.Code;

    /// <summary>The longest expression around the name at an index, or null if it selects something that holds no sampler.</summary>
    public SamplerExpression? Read(SamplerHolder root, int name)
    {
        var read = new SamplerExpression(root, root.Type, name, name + 1);
        while (read.Type.Slots > 0)
        {
            SamplerExpression? longer = (code[read.End].Text, read.Type) switch
            {
                (".", StructType structure) => Member(read, structure),
                (".", _) => null,
                ("[", ArrayType array) => Element(read, array),
                (")", _) when IsGrouping(read.Start - 1) => read with { Start = read.Start - 1, End = read.End + 1 },
                _ => read,
            };
            if (longer is null || ReferenceEquals(longer, read))
            {
                return longer;
            }

            read = longer;
        }

        return null;
    }

    private bool IsGrouping(int open) =>
        code[open].Text == "(" && code[open - 1] is { IsIdentifier: false, Text: not "]" } or { Text: "return" or "else" or "do" };

    private SamplerExpression? Member(SamplerExpression read, StructType structure)
    {
        string name = code[read.End + 1].Text;
        int before = (int)structure.Fields.TakeWhile(field => field.Name != name).Sum(field => field.Type.Slots);
        return structure.Fields.FirstOrDefault(field => field.Name == name) is Field member
            ? read with { Type = member.Type, Offset = read.Offset + before, End = read.End + 2 }
            : read;
    }

    private SamplerExpression Element(SamplerExpression read, ArrayType array)
    {
        (int start, int end, int stride) = (read.End + 1, code.Close(read.End), (int)array.Element.Slots);
        IEnumerable<int> tokens = Enumerable.Range(start, end - start);
        read = read with { Type = array.Element, End = end + 1 };
        bool isGlobal = !tokens.Any(i =>
            isLocal(i) || stage.DriverNames.Contains(code[i].Text) || stage.Source.DriverMacros.ContainsKey(code[i].Text));
        if (isGlobal && stage.Evaluate(start, end) is { IsInteger: true, Scalar: >= 0 and var index } && index < array.Length)
        {
            return read with { Offset = read.Offset + ((int)index * stride) };
        }

        // The rewritten call evaluates the index again, for the slot.
        return read with
        {
            Indices = [.. read.Indices, new(start, end, stride, Math.Max(array.Length, 1))],
            Obstacle = tokens.Any(MayHaveEffect)
                ? "its index may have a side effect; compute the index into a variable first"
                : read.Obstacle,
        };
    }

    private bool MayHaveEffect(int index)
    {
        string text = code[index].Text;
        bool calls = code[index].IsIdentifier && code[index + 1].Text == "(";
        return text is "++" or "--"
            || (text.EndsWith('=') && text is not ("==" or "!=" or "<=" or ">="))
            || stage.Source.DriverMacros.ContainsKey(text)
            || (calls && BasicType.Find(text) is null
                && (!PureFunctions.Contains(text) || stage.Functions.Exists(function => function.Name == text)));
    }
}
