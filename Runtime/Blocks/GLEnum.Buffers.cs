namespace AssetPipeline.Gpu;

internal static partial class GLEnum
{
    public const int UniformBuffer = 0x8A11, MaxUniformBufferBindings = 0x8A2F;
    public const int ShaderStorageBuffer = 0x90D2, MaxShaderStorageBufferBindings = 0x90DD;
    public const int DynamicDraw = 0x88E8, BufferUpdateBarrierBit = 0x200;
}
