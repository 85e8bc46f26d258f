namespace AssetPipeline.Generators.Glsl;

/// <summary>What keeps any input from exhausting the stack, the memory or the user's patience.</summary>
internal static class Limits
{
    public const int Nesting = 64;
    public const int Tokens = 1_000_000;
    public const int Includes = 4096;
    public const int NameLength = 512;
    public const int UniformElements = 65_536;
    public const int BlockInstances = 1024;

    /// <summary>The largest inline array that .NET promises to load.</summary>
    public const int StructBytes = 1 << 20;

    /// <summary>The error for any limit, with its number spelled alike in every culture.</summary>
    public static GlslException Exceeded(FormattableString message, Place place) =>
        new(ShaderCodes.Limit, FormattableString.Invariant(message), place);

    public static void CheckLength(string word, Place place)
    {
        if (word.Length > NameLength)
        {
            throw Exceeded($"A name or number is longer than {NameLength} characters.", place);
        }
    }

    public static void CheckNesting(int depth, string what, Place place)
    {
        if (depth > Nesting)
        {
            throw Exceeded($"{what} are nested more than {Nesting} deep.", place);
        }
    }
}
