namespace AssetPipeline.Gpu;

internal static partial class GLEnum
{
    public const int CurrentProgram = 0x8B8D, MaxVertexAttribs = 0x8869, ShaderStorageBlock = 0x92E6;
    public const int Int = 0x1404, Float = 0x1406, Double = 0x140A, IntVec4 = 0x8B55;
}
