namespace AssetPipeline.Encoders.Quilt;

/// <summary>The patches or their overlap do not fit the sample. The message says what would.</summary>
internal sealed class PatchSizeException(string message) : Exception(message);
