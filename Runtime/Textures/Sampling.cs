namespace AssetPipeline.Textures;

/// <summary>
/// A texture's sampler state. With mip levels, a linear <see cref="MinFilter"/> blends two levels and a nearest one
/// takes the nearest level.
/// </summary>
internal sealed record Sampling(
    Filter MagFilter = Filter.Linear,
    Filter MinFilter = Filter.Linear,
    Wrap WrapU = Wrap.Repeat,
    Wrap WrapV = Wrap.Repeat,
    int Anisotropy = 1);

// The numbers of the enums below are stored in files, and named again in sampling.glsl.

internal enum Filter : byte { Linear, Nearest, FastLinear }

internal enum Wrap : byte { Repeat, Clamp, Mirror }
