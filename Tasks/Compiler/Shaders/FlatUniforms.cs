using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Parsing;
using AssetPipeline.Shaders;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>
/// A program's uniforms taken apart into values and arrays of basic types, depth first. So the slots inside any struct or array
/// are consecutive, and a member's slot is its container's first plus an offset that depends on the types alone.
/// </summary>
internal sealed class FlatUniforms
{
    private readonly Dictionary<string, (GlslType Type, int FirstSlot)> withSlots = [];

    public FlatUniforms(IEnumerable<Variable> uniforms)
    {
        foreach (Variable uniform in uniforms)
        {
            if (SlotNames.Count + uniform.Type.Slots > ShaderSource.MaxSlots)
            {
                throw ShaderCompiler.Error(Limits.Exceeded(
                    $"The program has more than {ShaderSource.MaxSlots:N0} samplers of the type sampler2D.", uniform.Place).Fault);
            }

            if (uniform.Type.Slots > 0)
            {
                withSlots[uniform.Name] = (uniform.Type, SlotNames.Count);
            }

            int before = All.Count;
            Add(
                uniform.Name,
                uniform.Type,
                uniform.Qualifiers.LayoutValue("binding") is int binding and >= 0 and <= ushort.MaxValue ? binding : null);
            if (All.Skip(before).GroupBy(part => part.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
            {
                throw ShaderCompiler.Error(new(ShaderCodes.Syntax, $"The member '{twice.Key}' is declared twice.", uniform.Place));
            }
        }
    }

    public List<DeclaredUniform> All { get; } = [];

    public List<string> SlotNames { get; } = [];

    /// <summary>Null unless the uniform holds a <c>sampler2D</c>.</summary>
    public (GlslType Type, int FirstSlot)? Find(string name) => withSlots.TryGetValue(name, out var found) ? found : null;

    private void Add(string name, GlslType type, int? binding)
    {
        switch (type)
        {
            case BasicType or ArrayType { Element: BasicType }:
                var uniform = new DeclaredUniform(name, ((type as ArrayType)?.Element ?? type).Spelling, (int)type.Elements, binding ?? -1);
                All.Add(uniform);
                SlotNames.AddRange(Enumerable.Range(0, (int)type.Slots).Select(uniform.ElementName));
                break;
            case ArrayType array:
                for (int i = 0; i < array.Length; i++)
                {
                    Add(DeclaredUniform.Indexed(name, i), array.Element, binding + (i * (int)array.Element.Elements));
                }

                break;
            case StructType structure:
                foreach (Field field in structure.Fields)
                {
                    Add($"{name}.{field.Name}", field.Type, null);
                }

                break;
        }
    }
}
