namespace AssetPipeline.Generators.Glsl.Preprocessing;

/// <summary>A stage with its includes read and its macros expanded.</summary>
/// <param name="Tokens">The code, and between it the directives that are left for the driver.</param>
/// <param name="Version">The number after <c>#version</c>.</param>
/// <param name="IsEs">Whether the profile is <c>es</c>.</param>
/// <param name="HeaderEnd">
/// The first token that may follow new declarations: past each <c>#extension</c>, and outside all conditionals.
/// </param>
/// <param name="DriverMacros">Every definition of each macro whose meaning only the driver knows. Their uses are not expanded.</param>
internal sealed record PreprocessedStage(
    List<Token> Tokens, int Version, bool IsEs, int HeaderEnd, Dictionary<string, List<Macro>> DriverMacros)
{
    public bool HasExtensions { get; } = Tokens.Exists(token =>
        token.Kind == TokenKind.Directive && token.Text.StartsWith("#extension", StringComparison.Ordinal));
}
