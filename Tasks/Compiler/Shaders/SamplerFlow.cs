using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Parsing;
using AssetPipeline.Shaders.Linking;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>A call, with the index of the function's name and the tokens of each argument.</summary>
internal sealed record Call(int Name, List<(int Start, int End)> Arguments);

/// <summary>
/// Follows each <c>sampler2D</c> of a stage from its uniform, through the game's functions, to the built-in functions that
/// read it. A sampler that goes anywhere else falls back.
/// </summary>
internal sealed class SamplerFlow
{
    private const string UnderMacro = "it is used through a macro or a conditional that depends on the driver";

    private readonly StageDeclarations stage;
    private readonly TokenReader code;
    private readonly ILookup<string, Function> functions;
    private readonly Dictionary<string, SamplerHolder> globals = [];
    private readonly Dictionary<(string Function, int Position, string Type), SamplerHolder> parameters = [];
    private readonly Dictionary<(int Start, int End), (Call Call, int Position)> arguments = [];
    private readonly List<Call> calls = [];
    private readonly List<(SamplerExpression Sampler, string Reason)> escapes = [];

    // For each token of the code, how many directives stand before it.
    private readonly int[] directivesBefore;

    public SamplerFlow(StageDeclarations stage, FlatUniforms uniforms)
    {
        (this.stage, code) = (stage, stage.Code);
        functions = stage.Functions.ToLookup(function => function.Name);
        directivesBefore = [.. StageRewriter.CodePositions(stage).Select((position, index) => position - index)];
        foreach (Variable variable in stage.Variables.Where(variable => variable.Qualifiers.Has("uniform")))
        {
            if (uniforms.Find(variable.Name) is (GlslType type, int first))
            {
                globals[variable.Name] = new SamplerHolder(type, SamplerHolder.Uniform) { FirstSlots = { first } };
            }
        }

        stage.Functions.ForEach(DeclareParameters);
        ScanStage();
        CheckCalls();
        CheckDriverMacros();
        Propagate();
    }

    /// <summary>The calls of built-in functions on a sampler.</summary>
    public List<(Call Call, SamplerExpression Sampler)> Reads { get; } = [];

    /// <summary>The arguments that carry samplers into the game's functions.</summary>
    public List<(SamplerExpression Argument, SamplerHolder Parameter)> Passes { get; } = [];

    /// <summary>Each declaration of a parameter that holds samplers, in prototypes too.</summary>
    public List<(Parameter Declaration, SamplerHolder Holder)> Parameters { get; } = [];

    public IEnumerable<Fallback> Fallbacks => escapes
        .Select(escape => new Fallback(escape.Sampler.Slots, code[escape.Sampler.Start].Place, escape.Reason))
        .Concat(
            from holder in globals.Values.Concat(parameters.Values)
            where holder.Lost is not null
            select new Fallback(holder.Slots, holder.Lost!.Value.Place, holder.Lost.Value.Reason));

    private void DeclareParameters(Function function)
    {
        foreach ((int position, Parameter parameter) in function.Parameters.Index().Where(parameter => parameter.Item.Type.Slots > 0))
        {
            (string, int, string) key = (function.Name, position, parameter.Type.Spelling);
            SamplerHolder holder = parameters.GetValueOrDefault(key) ?? (parameters[key] = new(parameter.Type, position));
            Parameters.Add((parameter, holder));
            string? obstacle = function.Qualifiers.Has("subroutine") ? $"'{function.Name}' is a subroutine"
                : ReadFunctions.Find(function.Name) is not null ? $"the shader defines its own '{function.Name}'"
                : HasDirectiveInside(function.NameIndex) ? UnderMacro
                : null;
            holder.Lost ??= obstacle is null ? null : (code[function.NameIndex].Place, obstacle);
        }
    }

    private void ScanStage()
    {
        int position = 0;
        foreach (Function function in stage.Functions)
        {
            Scan(position, function.NameIndex, null);
            Scan(function.BodyStart, function.BodyEnd, function);
            position = function.BodyEnd;
        }

        Scan(position, code.Count, null);
    }

    // Outside functions a sampler's name is a declaration, unless an initialiser passes it to a call.
    private void Scan(int start, int end, Function? function)
    {
        LocalNames? locals = function is null ? null : new(code, function);
        var reader = new SamplerExpressionReader(stage, i => locals?.IsLocal(i) == true || ParameterPosition(i) >= 0);
        for (int i = start; i < end; i++)
        {
            if (!code[i].IsIdentifier || code[i - 1].Text == "." || locals?.IsLocal(i) == true)
            {
                continue;
            }

            if (code[i + 1].Text == "(")
            {
                AddCall(new Call(i, code.Items(i + 1)));
                continue;
            }

            SamplerHolder? root = ParameterPosition(i) is >= 0 and int position
                ? parameters.GetValueOrDefault((function!.Name, position, function.Parameters[position].Type.Spelling))
                : globals.GetValueOrDefault(code[i].Text);
            if (root is not null && reader.Read(root, i) is { } sampler
                && (function is not null || arguments.ContainsKey((sampler.Start, sampler.End))))
            {
                Follow(sampler);
            }
        }

        int ParameterPosition(int index) => function?.Parameters.FindIndex(parameter => parameter.Name == code[index].Text) ?? -1;
    }

    private void AddCall(Call call)
    {
        calls.Add(call);
        foreach ((int position, (int Start, int End) argument) in call.Arguments.Index())
        {
            arguments[argument] = (call, position);
        }
    }

    private void Follow(SamplerExpression sampler)
    {
        if (!arguments.TryGetValue((sampler.Start, sampler.End), out (Call Call, int Position) use))
        {
            escapes.Add((sampler, "here it is not simply the argument of a function"));
            return;
        }

        string name = code[use.Call.Name].Text;
        string? obstacle = stage.Source.DriverMacros.ContainsKey(name) || HasDirectiveInside(use.Call.Name) ? UnderMacro : sampler.Obstacle;
        if (parameters.TryGetValue((name, use.Position, sampler.Type.Spelling), out SamplerHolder? parameter))
        {
            Passes.Add((sampler, parameter));
            parameter.Lost ??= obstacle is null ? null : (code[sampler.Start].Place, obstacle);
            return;
        }

        bool reads = use.Position == 0 && sampler.Type is BasicType && ReadFunctions.Find(name) is not null
            && use.Call.Arguments.Count <= ReadFunctions.MaxArguments;
        obstacle ??= !reads ? $"it is passed to '{name}', which the build cannot follow"
            : stage.Source.IsEs || stage.Source.Version < StageRewriter.OldestVersion
                ? $"decoders need desktop GLSL of #version {StageRewriter.OldestVersion} or later"
            : null;
        if (obstacle is null)
        {
            Reads.Add((use.Call, sampler));
        }
        else
        {
            escapes.Add((sampler, obstacle));
        }
    }

    // A parameter may also be given a sampler that was not followed there, such as a bindless one or the result of ?:.
    private void CheckCalls()
    {
        HashSet<(int, int)> followed = [.. Passes.Select(pass => (pass.Argument.Start, pass.Argument.End))];
        foreach (Call call in calls)
        {
            string name = code[call.Name].Text;
            bool unreliable = HasDirectiveInside(call.Name);
            Function[] overloads = [.. functions[name].Where(function => unreliable || function.Parameters.Count == call.Arguments.Count)];
            foreach (Function overload in overloads)
            {
                foreach ((int position, Parameter parameter) in overload.Parameters.Index().Where(parameter =>
                    parameter.Item.Type.Slots > 0))
                {
                    if (unreliable
                        || (!followed.Contains(call.Arguments[position]) && MayBeSampler(call.Arguments[position], position, overloads)))
                    {
                        parameters[(name, position, parameter.Type.Spelling)].Lost ??=
                            (
                                code[call.Name].Place,
                                unreliable ? UnderMacro : $"'{name}' is also given a sampler that the build cannot follow");
                    }
                }
            }
        }
    }

    private bool MayBeSampler((int Start, int End) argument, int position, Function[] overloads) =>
        overloads.All(overload => overload.Parameters[position].Type.Slots > 0)
        || escapes.Exists(escape => argument.Start <= escape.Sampler.Start && escape.Sampler.End <= argument.End)
        || code.Range(argument.Start, argument.End).Exists(token =>
            token.Text == "sampler2D" || stage.Source.DriverMacros.ContainsKey(token.Text));

    // The driver expands these macros, so whatever they name is used out of sight. Pasting can make any name.
    private void CheckDriverMacros()
    {
        IEnumerable<Token> named = stage.Source.DriverMacros.Values.SelectMany(macros => macros)
            .SelectMany(macro => macro.Body.Where(token => macro.Parameters?.Contains(token.Text) != true));
        ILookup<string, SamplerHolder> holders = globals.Select(global => (Name: global.Key, Holder: global.Value))
            .Concat(parameters.Select(parameter => (Name: parameter.Key.Function, Holder: parameter.Value)))
            .Concat(Parameters.Select(parameter => (parameter.Declaration.Name, parameter.Holder)))
            .ToLookup(entry => entry.Name, entry => entry.Holder);
        foreach (Token token in named)
        {
            foreach (SamplerHolder holder in token.Text == "##" ? globals.Values.Concat(parameters.Values) : holders[token.Text])
            {
                holder.Lost ??= (token.Place, UnderMacro);
            }
        }
    }

    private void Propagate()
    {
        ILookup<SamplerHolder, (SamplerExpression Argument, SamplerHolder Parameter)> outgoing = Passes.ToLookup(pass =>
            pass.Argument.Root);
        var pending = new Queue<SamplerHolder>(globals.Values.Concat(parameters.Values));
        while (pending.TryDequeue(out SamplerHolder? holder))
        {
            foreach ((SamplerExpression argument, SamplerHolder parameter) in outgoing[holder])
            {
                (int, bool) before = (parameter.FirstSlots.Count, parameter.Lost is null);
                parameter.FirstSlots.UnionWith([.. argument.FirstSlots]);

                // A uniform's slot is known even if it falls back; a lost parameter's is not.
                parameter.Lost ??= holder.Position == SamplerHolder.Uniform ? null : holder.Lost;
                if (before != (parameter.FirstSlots.Count, parameter.Lost is null))
                {
                    pending.Enqueue(parameter);
                }
            }
        }
    }

    private bool HasDirectiveInside(int name) => directivesBefore[name] != directivesBefore[code.Close(name + 1)];
}
