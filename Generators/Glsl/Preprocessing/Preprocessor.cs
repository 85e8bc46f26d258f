using System.Globalization;
using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Generators.Glsl.Preprocessing;

/// <summary>The GLSL preprocessor, with <c>#include</c>. What depends on the driver's own macros is left for the driver.</summary>
internal sealed class Preprocessor
{
    // What GLSL assumes without a #version.
    private const int DefaultVersion = 110;

    // They turn on what is done here, and most drivers do not know them.
    private static readonly string[] OwnExtensions =
    [
        "GL_GOOGLE_include_directive",
        "GL_GOOGLE_cpp_style_line_directive",
        "GL_ARB_shading_language_include",
    ];

    private readonly Func<string, string?> read;
    private readonly MacroExpander expander = new();
    private readonly Conditionals conditionals = new();
    private readonly List<Token> output = [];
    private readonly List<string> openFiles = [];
    private readonly HashSet<string> readOnce = [];
    private readonly Dictionary<string, Token> onceGuards = [];
    private readonly Dictionary<string, Macro> programDefines = [];
    private readonly Dictionary<string, List<Macro>> definitions = [];
    private readonly HashSet<string> driverMacros = [];
    private readonly HashSet<string> askedByDriver = [];
    private readonly List<(Token Directive, string Name)> macroLines = [];
    private Token? versionLine;
    private Token? headerEnd;
    private bool headerIsOpen;
    private int version = DefaultVersion;
    private int includes;

    private Preprocessor(Func<string, string?> read) => this.read = read;

    /// <param name="file">The stage's file.</param>
    /// <param name="defines">Such as <c>FOG;LIGHTS=4</c>.</param>
    /// <param name="read">Gives a file's text, or null if it cannot be read.</param>
    public static PreprocessedStage Run(string file, string defines, Func<string, string?> read)
    {
        var preprocessor = new Preprocessor(read);
        var place = new Place(SourcePath.Normalize(file));
        preprocessor.Predefine("__VERSION__", DefaultVersion, place);
        preprocessor.DefineAll(defines, place);
        preprocessor.ReadFile(place.File, place);
        return preprocessor.Finish();
    }

    private static Token Number(int value, Place place) => new(TokenKind.Number, value.ToString(CultureInfo.InvariantCulture), place);

    private void Predefine(string name, int value, Place place) => expander.Macros[name] = new Macro(name, null, [Number(value, place)]);

    private void DefineAll(string defines, Place place)
    {
        foreach (string[] define in defines.Split(';').Where(entry => entry.Trim().Length > 0).Select(entry => entry.Split(['='], 2)))
        {
            string text = $"{define[0]} {(define.Length > 1 ? define[1] : "1")}";
            List<Token> line = [.. Lexer.Read(place.File, text).Select(token => token with { Place = place })];
            var macro = Macro.Parse(line, place);
            ChangeMacro("define", line, macro, place);
            programDefines[macro.Name] = macro;
        }
    }

    private void ReadFile(string file, Place from)
    {
        string text = read(file)
            ?? throw new GlslException(ShaderCodes.Unreadable, $"The file '{file}' is missing or cannot be read.", from);
        List<Token> tokens = Lexer.Read(file, text);
        expander.Spend(tokens.Count, from);
        openFiles.Add(file);
        int floor = conditionals.Depth;
        for (int start = 0, end; start < tokens.Count; start = end)
        {
            bool directive = tokens[start].Text == "#";
            end = tokens.FindIndex(start + 1, token => token.StartsLine && (directive || token.Text == "#"));
            end = end < 0 ? tokens.Count : end;
            if (directive && end - start > 1)
            {
                ReadDirective(tokens[start + 1], tokens.GetRange(start + 2, end - start - 2), floor);
            }
            else if (!directive && conditionals.Active)
            {
                output.AddRange(expander.Expand(tokens.GetRange(start, end - start)));
            }
        }

        openFiles.RemoveAt(openFiles.Count - 1);
        if (conditionals.Depth > floor)
        {
            throw new GlslException(ShaderCodes.Directive, "This conditional has no #endif.", conditionals.Innermost);
        }
    }

    private void ReadDirective(Token name, List<Token> line, int floor)
    {
        switch (name.Text)
        {
            case "if" or "ifdef" or "ifndef" or "elif" or "else" or "endif":
                if (conditionals.Follow(name, floor, () => Evaluate(name, line)) is string deferred)
                {
                    askedByDriver.UnionWith(line.Select(token => token.Text));
                    Pass(deferred, deferred is "else" or "endif" ? [] : line, name.Place);
                }

                break;
            case var _ when !conditionals.Active:
            case "line":
            case "extension" when line.Count > 0 && OwnExtensions.Contains(line[0].Text):
                break;
            case "version":
                ReadVersion(line, name.Place);
                break;
            case "define":
                Define(line, name.Place);
                break;
            case "undef":
                ChangeMacro("undef", line, null, name.Place);
                break;
            case "include":
                Include(line, name.Place);
                break;
            case "pragma" when line.Count == 1 && line[0].Text == "once":
                MarkOnce(name.Place);
                break;
            case "error" when !conditionals.Deferred:
                throw new GlslException(ShaderCodes.ErrorDirective, "#error " + Token.Join(line), name.Place);
            case "extension" or "pragma" or "error":
                headerIsOpen |= name.Text == "extension";
                Pass(name.Text, line, name.Place);
                break;
            default:
                throw new GlslException(ShaderCodes.Directive, $"#{name.Text} is not a directive.", name.Place);
        }
    }

    private Token Pass(string directive, List<Token> line, Place place)
    {
        var token = new Token(TokenKind.Directive, $"#{directive} {Token.Join(line)}".TrimEnd(), place);
        output.Add(token);
        if (headerIsOpen && !conditionals.Deferred)
        {
            (headerEnd, headerIsOpen) = (token, false);
        }

        return token;
    }

    private void ReadVersion(List<Token> line, Place place)
    {
        if (line.Count is not (1 or 2) || !int.TryParse(line[0].Text, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            throw new GlslException(ShaderCodes.Directive, "#version needs a number, as in '#version 330 core'.", place);
        }

        // Editors want a #version in included files too.
        if (versionLine is not null && openFiles.Count > 1)
        {
            return;
        }

        if (versionLine is not null || output.Exists(token => token.Kind != TokenKind.Directive))
        {
            throw new GlslException(ShaderCodes.Directive, "#version must come once, before any code.", place);
        }

        versionLine = new Token(TokenKind.Directive, "#version " + Token.Join(line), place);
        Predefine("__VERSION__", version = number, place);
        if (number == 100 || line[line.Count - 1].Text == "es")
        {
            Predefine("GL_ES", 1, place);
        }
        else if (number >= 150 && line[line.Count - 1].Text != "compatibility")
        {
            Predefine("GL_core_profile", 1, place);
        }
    }

    private void Define(List<Token> line, Place place)
    {
        var macro = Macro.Parse(line, place);

        // Were the file to win, every permutation would be the same program, and nothing would say so.
        if (programDefines.TryGetValue(macro.Name, out Macro? given) && macro.Body.Count > 0
            && !macro.Body.Select(token => token.Text).SequenceEqual(given.Body.Select(token => token.Text)))
        {
            throw new GlslException(
                ShaderCodes.Directive,
                $"The program's Defines give '{macro.Name}' another value. If this one is a default, put it under '#ifndef {macro.Name}'.",
                place);
        }

        ChangeMacro("define", line, macro, place);
    }

    private void ChangeMacro(string directive, List<Token> line, Macro? macro, Place place)
    {
        string name = line.Count > 0 ? line[0].Text : throw new GlslException(ShaderCodes.Directive, "#undef needs a name.", place);
        macroLines.Add((Pass(directive, line, place), name));
        if (conditionals.Deferred)
        {
            driverMacros.Add(name);
        }

        expander.Macros.Remove(name);
        if (macro is null)
        {
            programDefines.Remove(name);
            return;
        }

        (definitions.TryGetValue(name, out List<Macro>? earlier) ? earlier : definitions[name] = []).Add(macro);
        if (!driverMacros.Contains(name))
        {
            expander.Macros[name] = macro;
        }
    }

    // In a branch that the driver may not take, only the driver knows whether the file has been read. So it gets an include guard.
    private void MarkOnce(Place place)
    {
        if (!conditionals.Deferred)
        {
            readOnce.Add(place.File);
            return;
        }

        if (!onceGuards.TryGetValue(place.File, out Token? guard))
        {
            onceGuards[place.File] = guard = new(TokenKind.Identifier, $"ASSETPIPE_ONCE_{onceGuards.Count}", place);
        }

        Define([guard], place);
    }

    private void Include(List<Token> line, Place place)
    {
        string quoted = Token.Join(line);
        if (quoted.Length < 3 || (quoted[0], quoted[quoted.Length - 1]) is not (('"', '"') or ('<', '>')))
        {
            throw new GlslException(ShaderCodes.Directive, "#include needs a path in quotes.", place);
        }

        string file = SourcePath.Resolve(place.File, quoted.Substring(1, quoted.Length - 2));
        bool guarded = onceGuards.TryGetValue(file, out Token? guard);
        if (readOnce.Contains(file) || (guarded && openFiles.Contains(file)))
        {
            return;
        }

        // A file may be entered a second time, since an include guard then ends the cycle.
        if (openFiles.Count(open => open == file) > 1)
        {
            IEnumerable<string> cycle = openFiles.Skip(openFiles.LastIndexOf(file)).Append(file).Select(SourcePath.FileName);
            throw new GlslException(ShaderCodes.IncludeCycle, $"The includes form a cycle: {string.Join(" -> ", cycle)}.", line[0].Place);
        }

        Limits.CheckNesting(openFiles.Count, "Includes", place);
        if (++includes > Limits.Includes)
        {
            throw Limits.Exceeded($"The stage includes files more than {Limits.Includes:N0} times.", place);
        }

        if (guard is null)
        {
            ReadFile(file, line[0].Place);
            return;
        }

        int floor = conditionals.Depth;
        ReadDirective(new(TokenKind.Identifier, "ifndef", place), [guard], floor);
        ReadFile(file, line[0].Place);
        ReadDirective(new(TokenKind.Identifier, "endif", place), [], floor);
    }

    private bool? Evaluate(Token directive, List<Token> line)
    {
        List<Token> asked = directive.Text is "if" or "elif" ? line : [directive with { Text = "defined" }, .. line.Take(1)];
        List<Token> condition = ReplaceDefined(expander.Expand(ReplaceDefined(asked)));
        if (condition.Exists(token => token.IsIdentifier && BelongsToDriver(token.Text)))
        {
            return null;
        }

        Constant value = ConstantExpression.Evaluate(condition, _ => Constant.Of(0))
            ?? throw new GlslException(
                ShaderCodes.Directive, $"The condition of this #{directive.Text} is not an integer expression.", directive.Place);
        return (value.Scalar != 0) != (directive.Text == "ifndef");
    }

    private List<Token> ReplaceDefined(List<Token> line)
    {
        var result = new List<Token>();
        for (int i = 0; i < line.Count; i++)
        {
            int brackets = i + 3 < line.Count && line[i + 1].Text == "(" && line[i + 3].Text == ")" ? 1 : 0;
            if (line[i].Text != "defined")
            {
                result.Add(line[i]);
                continue;
            }

            Token name = i + 1 < line.Count && line[i + 1 + brackets].IsIdentifier
                ? line[i + 1 + brackets]
                : throw new GlslException(ShaderCodes.Directive, "The name of a macro must follow.", line[i].Place);
            bool defined = expander.Macros.ContainsKey(name.Text) || name.Text is "__LINE__" or "__FILE__";
            result.Add(!defined && BelongsToDriver(name.Text) ? name : Number(defined ? 1 : 0, name.Place));
            i += 1 + (2 * brackets);
        }

        return result;
    }

    // Names with two underscores are reserved as well, but in practice they are include guards and __cplusplus.
    private bool BelongsToDriver(string name) =>
        driverMacros.Contains(name) || (name is not ("GL_ES" or "GL_SPIRV") && name.StartsWith("GL_", StringComparison.Ordinal));

    // The driver gets the definitions of the macros that it will meet, and no others.
    private PreprocessedStage Finish()
    {
        var needed = new Dictionary<string, List<Macro>>();
        for (var pending = new Stack<string>(driverMacros.Concat(askedByDriver)); pending.Count > 0;)
        {
            string name = pending.Pop();
            if (!needed.ContainsKey(name) && definitions.TryGetValue(name, out List<Macro>? macros))
            {
                needed[name] = macros;
                macros.ForEach(macro => macro.Body.ForEach(token => pending.Push(token.Text)));
            }
        }

        HashSet<Token> settled = [.. macroLines.Where(line => !needed.ContainsKey(line.Name)).Select(line => line.Directive)];
        List<Token> tokens = versionLine is null ? [] : [versionLine];
        int header = tokens.Count;
        foreach (Token token in output.Where(token => token.Kind != TokenKind.Directive || !settled.Contains(token)))
        {
            tokens.Add(token);
            header = ReferenceEquals(token, headerEnd) ? tokens.Count : header;
        }

        return new(tokens, version, expander.Macros.ContainsKey("GL_ES"), header, needed);
    }
}
