namespace AssetPipeline.Shaders.Linking;

/// <summary>GL's enums for each stage, in the order of <see cref="ShaderStage"/>.</summary>
internal static class ShaderStages
{
    private static readonly int[] Types = [0x8B31, 0x8E88, 0x8E87, 0x8DD9, 0x8B30, 0x91B9];
    private static readonly int[] UnitLimits = [0x8B4C, 0x8E81, 0x8E82, 0x8C29, 0x8872, 0x91BC];

    public static int ShaderType(this ShaderStage stage) => Types[(int)stage];

    /// <summary>The name of the limit on the samplers that the stage may read.</summary>
    public static int MaxTextureUnits(this ShaderStage stage) => UnitLimits[(int)stage];
}
