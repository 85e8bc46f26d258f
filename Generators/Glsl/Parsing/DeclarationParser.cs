using AssetPipeline.Generators.Glsl.Preprocessing;

namespace AssetPipeline.Generators.Glsl.Parsing;

/// <summary>Reads a stage's global declarations. Statements and expressions are left for the driver to check.</summary>
internal sealed class DeclarationParser(StageDeclarations stage)
{
    private static readonly HashSet<string> QualifierWords =
    [
        "const", "in", "out", "inout", "attribute", "varying", "uniform", "buffer",
        "shared", "centroid", "sample", "patch", "flat", "smooth",
        "noperspective", "invariant", "precise", "coherent", "volatile", "restrict", "readonly", "writeonly", "highp", "mediump", "lowp",
        "precision", "subroutine", "layout",

        // From extensions.
        "pervertexEXT", "pervertexNV", "perprimitiveEXT", "perprimitiveNV", "perviewNV", "__explicitInterpAMD",
    ];

    private readonly TokenReader code = stage.Code;
    private readonly Dictionary<string, Qualifiers> defaults = new() { ["uniform"] = new([], []), ["buffer"] = new([], []) };
    private readonly HashSet<string> declared = [];
    private readonly List<string> justDeclared = [];

    /// <summary>Fills the stage. After an error it holds what came before.</summary>
    public void Parse()
    {
        // An array that a macro of the driver's sizes gets the largest size that it can have.
        foreach (Macro macro in stage.Source.DriverMacros.Values.SelectMany(macros => macros).Where(macro => macro.Parameters is null))
        {
            if (ConstantExpression.Evaluate(macro.Body, _ => null) is Constant value
                && (!stage.Constants.TryGetValue(macro.Name, out Constant? other) || other.Scalar < value.Scalar))
            {
                stage.Constants[macro.Name] = value;
            }
        }

        while (code.Position < code.Count)
        {
            int start = code.Position;
            ReadDeclaration();
            NoteDriverNames(start);
        }
    }

    // A name that is declared twice stands in both branches of a conditional that is left for the driver.
    private void NoteDriverNames(int start)
    {
        bool depends = justDeclared.Count > 0 && Enumerable.Range(start, code.Position - start).Any(i =>
            (i > start && code.FollowsConditional(i))
            || stage.DriverNames.Contains(code[i].Text)
            || (stage.Source.DriverMacros.ContainsKey(code[i].Text) && DiffersByDriver(code[i].Text)));
        stage.DriverNames.UnionWith(justDeclared.Where(name => !declared.Add(name) || depends));
        justDeclared.Clear();
    }

    private bool DiffersByDriver(string macro) =>
        stage.Source.DriverMacros[macro].Exists(definition =>
            definition.Body.Exists(token => token.Text is not ("highp" or "mediump" or "lowp")));

    private void ReadDeclaration()
    {
        Qualifiers qualifiers = ReadQualifiers();
        if (code.Accept(";"))
        {
            SetDefaults(qualifiers);
        }
        else if (code.Next.Text != "struct" && code[code.Position + 1].Text == "{")
        {
            ReadBlock(qualifiers);
        }
        else if (code[code.Position + 1].Text == "," && (qualifiers.Has("invariant") || qualifiers.Has("precise")))
        {
            // As in `invariant a, b;`, which names variables that exist and has no type.
            ReadVariables(qualifiers, new BasicType("", BasicKind.Other));
        }
        else
        {
            GlslType type = ReadType();
            if (code.Next.IsIdentifier && code[code.Position + 1].Text == "(")
            {
                ReadFunction(qualifiers);
            }
            else if (!code.Accept(";"))
            {
                ReadVariables(qualifiers, type, stage.Variables);
            }
        }
    }

    private void SetDefaults(Qualifiers qualifiers)
    {
        foreach (List<LayoutEntry> layout in defaults.Where(kind => qualifiers.Has(kind.Key)).Select(kind => kind.Value.Layout))
        {
            foreach (LayoutEntry entry in qualifiers.Layout.Where(entry => entry.Value is null))
            {
                layout.Remove(entry);
                layout.Add(entry);
            }
        }
    }

    private Qualifiers ReadQualifiers()
    {
        var qualifiers = new Qualifiers([], []);
        while (QualifierWords.Contains(code.Next.Text) || IsQualifierMacro(code.Next.Text))
        {
            string word = code[code.Position++].Text;
            qualifiers.Words.Add(word);
            if (code.Next.Text != "(")
            {
                continue;
            }

            foreach ((int start, int end) in word == "layout" ? code.Items(code.Position) : [])
            {
                int? value = end > start + 2 && code[start + 1].Text == "=" ? (int?)stage.Evaluate(start + 2, end)?.Scalar : null;
                qualifiers.Layout.Add(new LayoutEntry(code[start].Text.ToLowerInvariant(), value));
            }

            code.Position = code.Close(code.Position) + 1;
        }

        return qualifiers;
    }

    private bool IsQualifierMacro(string name) => stage.Source.DriverMacros.TryGetValue(name, out List<Macro>? macros)
        && macros.TrueForAll(macro => macro.Body.Count == 0 || QualifierWords.Contains(macro.Body[0].Text));

    private GlslType ReadType()
    {
        Token name = code.Identifier("a type");

        // Not core GLSL, but common in shaders that were written on NVIDIA's drivers.
        if (name.Text == "unsigned" && code.Accept("int"))
        {
            name = name with { Text = "uint" };
        }

        if (name.Text != "struct")
        {
            return ReadDimensions(stage.Structs.TryGetValue(name.Text, out StructType? known)
                ? known
                : BasicType.Find(name.Text) ?? new BasicType(name.Text, BasicKind.Other));
        }

        string tag = code.Next.IsIdentifier ? code.Identifier("a name").Text : "";
        var type = new StructType(tag, new(ReadMembers().Select(member => new Field(member.Name, member.Type))));
        Limits.CheckNesting(type.Depth, "Structs", name.Place);
        if (tag.Length > 0)
        {
            justDeclared.Add(tag);
        }

        return ReadDimensions(stage.Structs[tag] = type);
    }

    private GlslType ReadDimensions(GlslType element)
    {
        var lengths = new List<int>();
        for (; code.Next.Text == "["; code.Position = code.Close(code.Position) + 1)
        {
            Limits.CheckNesting(lengths.Count + element.Depth + 1, "Arrays", code.Next.Place);
            int close = code.Close(code.Position);
            lengths.Insert(0, close == code.Position + 1 ? ArrayType.Unsized
                : stage.Evaluate(code.Position + 1, close) is { IsInteger: true, Scalar: >= 1 } size
                    ? (int)Math.Min(size.Scalar, int.MaxValue)
                : ArrayType.Unknown);
        }

        return lengths.Aggregate(element, (inner, length) => new ArrayType(inner, length));
    }

    private List<Variable> ReadMembers()
    {
        code.Expect("{");
        var members = new List<Variable>();
        do
        {
            ReadVariables(ReadQualifiers(), ReadType(), members);
        }
        while (!code.Accept("}"));
        return members;
    }

    private void ReadVariables(Qualifiers qualifiers, GlslType shared, List<Variable>? into = null)
    {
        do
        {
            Token name = code.Identifier("a name");
            GlslType type = ReadDimensions(shared);
            bool initialized = code.Accept("=");
            if (initialized)
            {
                int start = code.Position;
                code.Position = code.EndOfItem(start);
                type = SizeFromInitializer(type, start, code.Position);
                var element = ((type as ArrayType)?.Element ?? type) as BasicType;
                if (qualifiers.Has("const") && stage.Evaluate(start, code.Position)?.As(element, type is ArrayType) is { } value)
                {
                    stage.Constants[name.Text] = value;
                    justDeclared.Add(name.Text);
                }
            }

            if (type is ArrayType { Length: > 0 } array && into == stage.Variables)
            {
                stage.Constants[name.Text + ".length"] = Constant.Of(array.Length);
            }

            into?.Add(new Variable(name.Text, type, qualifiers, initialized, name.Place));
        }
        while (code.Accept(","));
        code.Expect(";");
    }

    private GlslType SizeFromInitializer(GlslType type, int start, int end)
    {
        if (type is not ArrayType array)
        {
            return type;
        }

        if (end == start + 1 && array.Length == ArrayType.Unsized
            && stage.Constants.TryGetValue(code[start].Text + ".length", out Constant? length))
        {
            return array with { Length = (int)length.Scalar };
        }

        int open = start;
        while (open < end && code[open].Text is not ("(" or "{"))
        {
            open = code.After(open);
        }

        return open < end && code.Items(open) is { Count: > 0 } items
            ? new ArrayType(
                SizeFromInitializer(array.Element, items[0].Start, items[0].End),
                array.Length == ArrayType.Unsized ? items.Count : array.Length)
            : type;
    }

    private void ReadBlock(Qualifiers qualifiers)
    {
        Token name = code.Identifier("the name of a block");
        qualifiers.Layout.InsertRange(0, defaults.Where(kind => qualifiers.Has(kind.Key)).SelectMany(kind => kind.Value.Layout));
        if (defaults.Keys.Any(qualifiers.Has))
        {
            justDeclared.Add(name.Text);
        }

        List<Variable> members = ReadMembers();
        var instances = new List<Variable>();
        if (!code.Accept(";"))
        {
            ReadVariables(
                qualifiers, new StructType(name.Text, new(members.Select(member => new Field(member.Name, member.Type)))), instances);
        }

        stage.Blocks.Add(new InterfaceBlock(name.Text, qualifiers, members, instances.FirstOrDefault(), name.Place));
    }

    private void ReadFunction(Qualifiers qualifiers)
    {
        int name = code.Position;
        var parameters = new List<Parameter>();
        foreach ((int start, int end) in code.Items(name + 1).Where(item => code[item.Start].Text != "void"))
        {
            code.Position = start;
            ReadQualifiers();
            GlslType type = ReadType();
            string parameter = code.Next.IsIdentifier ? code.Identifier("a name").Text : "";
            parameters.Add(new Parameter(parameter, ReadDimensions(type), end));
            if (code.Position != end)
            {
                throw code.Expected("',' or ')'");
            }
        }

        int body = code.Position = code.Close(name + 1) + 1;
        int close = code.Next.Text == "{" ? code.Close(body) : code.Next.Text == ";" ? body : throw code.Expected("'{' or ';'");
        code.Position = close + 1;
        stage.Functions.Add(new Function(code[name].Text, qualifiers, parameters, name, body, close));
    }
}
