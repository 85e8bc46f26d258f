namespace AssetPipeline.Compiler.Cache;

/// <summary>All that decides an output's bytes, beside the encoder itself.</summary>
/// <param name="Options">The kind of asset and its options, equal for metadata that means the same. It holds no path.</param>
/// <param name="Files">Every file that is read. Their content and order count, and their names do not.</param>
internal sealed record Ingredients(string Options, IReadOnlyList<string> Files);
