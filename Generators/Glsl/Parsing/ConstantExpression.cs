using System.Globalization;

namespace AssetPipeline.Generators.Glsl.Parsing;

/// <summary>Evaluates conditions, array sizes and layout values. Null stands for whatever is not a constant that it knows.</summary>
internal sealed class ConstantExpression
{
    private const int MaxComponents = 1024;

    // The largest integer, in octal and with its leading zero.
    private const int MaxDigits = 12;

    private static readonly string[][] Precedence =
        [["||"], ["^^"], ["&&"], ["|"], ["^"], ["&"], ["==", "!="], ["<", ">", "<=", ">="], ["<<", ">>"], ["+", "-"], ["*", "/", "%"]];

    private readonly List<Token> tokens;
    private readonly Func<string, Constant?> lookUp;
    private int position;
    private int depth;

    private ConstantExpression(List<Token> tokens, Func<string, Constant?> lookUp) => (this.tokens, this.lookUp) = (tokens, lookUp);

    private string Next => position < tokens.Count ? tokens[position].Text : "";

    /// <param name="tokens">The whole expression.</param>
    /// <param name="lookUp">Gives the value of a name, and the length of an array for <c>name.length</c>.</param>
    public static Constant? Evaluate(List<Token> tokens, Func<string, Constant?> lookUp)
    {
        var expression = new ConstantExpression(tokens, lookUp);
        Constant? value = expression.Conditional();
        return expression.position == tokens.Count && value is not null && !double.IsNaN(value.Scalar) ? value : null;
    }

    private static Constant? Literal(string text)
    {
        string digits = text.TrimEnd('u', 'U');
        if (digits.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            return uint.TryParse(digits.Substring(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint hex)
                ? Integer(hex)
                : null;
        }

        if (digits.All(char.IsDigit))
        {
            int radix = digits[0] == '0' ? 8 : 10;
            return digits.Length > MaxDigits ? null : Integer(digits.Aggregate(0L, (sum, digit) => (sum * radix) + (digit - '0')));
        }

        return double.TryParse(text.TrimEnd('f', 'F', 'l', 'L'), NumberStyles.Float, CultureInfo.InvariantCulture, out double real)
            ? new([real], false)
            : null;

        Constant Integer(long value) => digits.Length < text.Length ? new([(uint)value], true, IsUnsigned: true) : Constant.Of((int)value);
    }

    // Division by zero gives NaN, which spreads, except out of the side of && or || that is not evaluated.
    private static Constant Apply(string symbol, Constant left, Constant right) => left.Combine(right, (a, b) => symbol switch
    {
        "||" when a != 0 && !double.IsNaN(a) => 1,
        "&&" when a == 0 => 0,
        _ when double.IsNaN(a + b) || (b == 0 && symbol is "/" or "%") => double.NaN,
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => left.IsInteger && right.IsInteger ? Math.Truncate(a / b) : a / b,
        "%" => a % b,
        "<<" => (long)a << (int)b,
        ">>" => (long)a >> (int)b,
        "&" => (long)a & (long)b,
        "|" => (long)a | (long)b,
        "^" => (long)a ^ (long)b,
        "==" => a == b ? 1 : 0,
        "!=" => a != b ? 1 : 0,
        "<" => a < b ? 1 : 0,
        ">" => a > b ? 1 : 0,
        "<=" => a <= b ? 1 : 0,
        ">=" => a >= b ? 1 : 0,
        "^^" => (a != 0) != (b != 0) ? 1 : 0,
        _ => b != 0 ? 1 : 0,
    }).Wrapped(symbol is "<<" or ">>" ? left.IsUnsigned : left.IsUnsigned || right.IsUnsigned);

    private static Constant? Call(string name, bool array, List<Constant> arguments)
    {
        Constant first = arguments[0];
        return (name, arguments.Count) switch
        {
            ("min", 2) => first.Combine(arguments[1], Math.Min),
            ("max", 2) => first.Combine(arguments[1], Math.Max),
            ("clamp", 3) => first.Combine(arguments[1], Math.Max).Combine(arguments[2], Math.Min),
            ("pow", 2) => first.Combine(arguments[1], (a, b) => (float)Math.Pow(a, b), false),
            ("abs", 1) => first.Combine(first, (a, _) => Math.Abs(a)),
            ("sign", 1) => first.Combine(first, (a, _) => a > 0 ? 1 : a < 0 ? -1 : a),
            ("mod", 2) => first.Combine(arguments[1], (a, b) => a - (b * Math.Floor(a / b)), false),
            ("trunc", 1) => Real(Math.Truncate),
            ("floor", 1) => Real(Math.Floor),
            ("ceil", 1) => Real(Math.Ceiling),
            ("round" or "roundEven", 1) => Real(Math.Round),
            ("sqrt", 1) => Real(Math.Sqrt),
            ("exp2", 1) => Real(a => Math.Pow(2, a)),
            ("log2", 1) => Real(a => Math.Log(a, 2)),
            _ when arguments.Sum(argument => argument.Components.Length) > MaxComponents => null,
            _ => new Constant([.. arguments.SelectMany(argument => argument.Components)], false).As(BasicType.Find(name), array),
        };

        Constant Real(Func<double, double> function) => first.Combine(first, (a, _) => (float)function(a), false);
    }

    private static int SwizzleIndex(string field) => field.Length == 1 ? "xyzwrgbastpq".IndexOf(field[0]) % 4 : -1;

    private bool Accept(string text)
    {
        bool found = Next == text;
        position += found ? 1 : 0;
        return found;
    }

    private Constant? Nested(Func<Constant?> read)
    {
        if (position == tokens.Count)
        {
            return null;
        }

        Limits.CheckNesting(++depth, "Expressions", tokens[position].Place);
        Constant? value = read();
        depth--;
        return value;
    }

    private Constant? Conditional() => Nested(() =>
    {
        Constant? value = Binary(0);
        return value is null || !Accept("?") ? value
            : Conditional() is Constant yes && Accept(":") && Conditional() is Constant no ? (value.Scalar != 0 ? yes : no)
            : null;
    });

    private Constant? Binary(int lowest)
    {
        Constant? left = Unary();
        while (left is not null && Array.FindIndex(Precedence, level => level.Contains(Next)) is int rank && rank >= lowest)
        {
            string symbol = tokens[position++].Text;
            left = Binary(rank + 1) is Constant right ? Apply(symbol, left, right) : null;
        }

        return left;
    }

    private Constant? Unary()
    {
        if (Next is not ("+" or "-" or "!" or "~"))
        {
            return Postfix(Primary());
        }

        string symbol = tokens[position++].Text;
        return Nested(Unary) is not Constant operand ? null : symbol switch
        {
            "!" => Apply("==", Constant.Of(0), operand),
            "~" => Apply("^", Constant.Of(-1), operand),
            _ => Apply(symbol, Constant.Of(0), operand),
        };
    }

    private Constant? Postfix(Constant? value)
    {
        while (value is not null && Next is "." or "[" && position + 1 < tokens.Count)
        {
            double index = tokens[position++].Text == "[" ? Subscript() : SwizzleIndex(tokens[position++].Text);
            value = index >= 0 && index < value.Components.Length ? value with { Components = [value.Components[(int)index]] } : null;
        }

        return value;
    }

    private double Subscript() => Conditional() is Constant subscript && Accept("]") ? subscript.Scalar : -1;

    private Constant? Primary()
    {
        if (position == tokens.Count)
        {
            return null;
        }

        Token token = tokens[position++];
        if (token.Kind == TokenKind.Number)
        {
            return Literal(token.Text);
        }

        if (!token.IsIdentifier)
        {
            return token.Text == "(" && Conditional() is Constant inner && Accept(")") ? inner : null;
        }

        if (Next == "." && position + 1 < tokens.Count && tokens[position + 1].Text == "length")
        {
            position += 2;
            return Accept("(") && Accept(")") ? lookUp(token.Text + ".length") : null;
        }

        bool array = BasicType.Find(token.Text) is not null && Accept("[") && (Accept("]") || (Conditional() is not null && Accept("]")));
        if (!Accept("("))
        {
            return token.Text is "true" or "false" ? Constant.Of(token.Text == "true" ? 1 : 0) : lookUp(token.Text);
        }

        var arguments = new List<Constant>();
        do
        {
            if (Conditional() is not Constant argument)
            {
                return null;
            }

            arguments.Add(argument);
        }
        while (Accept(","));
        return Accept(")") ? Call(token.Text, array, arguments) : null;
    }
}
