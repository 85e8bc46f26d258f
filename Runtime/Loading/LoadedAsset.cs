namespace AssetPipeline.Loading;

/// <summary>An asset that a loader holds.</summary>
/// <param name="Handle">What it was loaded by.</param>
/// <param name="Value">The object that the game has.</param>
/// <param name="Replace">Gives that object the content of another built file, or throws.</param>
/// <param name="Unload">Frees it.</param>
internal sealed record LoadedAsset(AssetHandle Handle, object Value, Action<byte[]> Replace, Action Unload);
