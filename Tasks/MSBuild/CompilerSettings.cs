namespace AssetPipeline.MSBuild;

/// <summary>How to run the compiler, and the project's properties that it is told. None of this makes an output stale.</summary>
/// <param name="Host">The path of <c>dotnet</c>.</param>
/// <param name="Assembly">The path of <c>assetpipe.dll</c>.</param>
/// <param name="Timeout">The seconds that each asset gets, or null to leave that to the compiler.</param>
/// <param name="Properties">By name. Only the compiler knows what they mean.</param>
internal sealed record CompilerSettings(string Host, string Assembly, int? Timeout, IReadOnlyDictionary<string, string> Properties);
