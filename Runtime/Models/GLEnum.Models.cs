namespace AssetPipeline.Gpu;

internal static partial class GLEnum
{
    public const int ArrayBuffer = 0x8892, ElementArrayBuffer = 0x8893,
        ArrayBufferBinding = 0x8894, VertexArrayBinding = 0x85B5, StaticDraw = 0x88E4;
    public const int Points = 0, Lines = 1, Triangles = 4;
}
