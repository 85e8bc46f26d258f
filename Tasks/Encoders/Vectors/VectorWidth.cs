namespace AssetPipeline.Encoders.Vectors;

/// <summary>In bits. It changes an encoder's speed and never its bytes.</summary>
internal enum VectorWidth { Bits128 = 128, Bits256 = 256, Bits512 = 512 }
