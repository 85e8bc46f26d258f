namespace AssetPipeline.Generators.Glsl;

/// <summary>An error in the user's files. The build and the IDE show the same one.</summary>
internal sealed record Fault(string Code, string Message, Place Place);

/// <summary>Ends the reading of a stage. It never leaves the front end.</summary>
internal sealed class GlslException(string code, string message, Place place) : Exception(message)
{
    public Fault Fault { get; } = new(code, message, place);
}
