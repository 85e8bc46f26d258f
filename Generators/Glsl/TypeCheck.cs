using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Generators.Glsl;

/// <summary>Checks that the types which C# must mirror are complete.</summary>
internal sealed class TypeCheck(StageDeclarations stage)
{
    // A struct is visited once, however many others hold it.
    private readonly HashSet<string> passed = [];

    public static GlslException BadSize(Variable variable) =>
        new(
            ShaderCodes.ArraySize,
            $"An array size in '{variable.Name}' is not a positive constant that the build can evaluate.",
            variable.Place);

    /// <summary>
    /// False for a type that may be valid but has no twin in C#, such as one from an extension. It throws for a wrong one.
    /// </summary>
    /// <param name="type">The type, or a part of it.</param>
    /// <param name="variable">Where an error points.</param>
    /// <param name="opaque">Whether samplers and images count as known.</param>
    public bool IsKnown(GlslType type, Variable variable, bool opaque) => type switch
    {
        ArrayType { Length: <= 0 } => throw BadSize(variable),
        ArrayType array => IsKnown(array.Element, variable, opaque),
        StructType structure => passed.Contains(structure.Name) || Visit(structure, variable, opaque),
        BasicType basic when BasicType.Find(basic.Name) is not null => opaque || !basic.IsOpaque,
        _ when type.Spelling.StartsWith("gl_", StringComparison.Ordinal) => false,
        _ when stage.Source.DriverMacros.ContainsKey(type.Spelling)
            || (stage.Source.HasExtensions && IsFromExtension(type.Spelling)) => false,
        _ => throw new GlslException(
            ShaderCodes.UnknownType, $"The type '{type.Spelling}' in '{variable.Name}' is unknown.", variable.Place),
    };

    // Such as uint64_t, f16vec3 and samplerExternalOES. Other names are more likely slips of the finger.
    private static bool IsFromExtension(string name) =>
        name.EndsWith("_t", StringComparison.Ordinal)
        || (name.Length > 4 && name[0] is 'f' or 'i' or 'u' && char.IsDigit(name[1]))
        || (name.Length > 4 && name.Skip(name.Length - 2).All(char.IsUpper));

    private bool Visit(StructType structure, Variable variable, bool opaque)
    {
        bool known = structure.Fields.All(field => IsKnown(field.Type, variable, opaque));
        if (known && structure.Name.Length > 0)
        {
            passed.Add(structure.Name);
        }

        return known;
    }
}
