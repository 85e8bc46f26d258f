namespace AssetPipeline.Compiler.Build;

/// <summary>Where an output's bytes came from in this run.</summary>
internal enum Origin
{
    Encoder,
    Cache,
    TeamCache,
}
