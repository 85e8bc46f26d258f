namespace AssetPipeline.Gpu;

/// <summary>Sets GL up to take tightly packed texels from memory, and on disposal puts back what the game had set.</summary>
internal sealed class UploadState : IDisposable
{
    private static readonly int[] Core =
    [
        GLEnum.UnpackAlignment, GLEnum.UnpackSwapBytes, GLEnum.UnpackRowLength, GLEnum.UnpackSkipRows, GLEnum.UnpackSkipPixels,
        GLEnum.UnpackSkipImages, GLEnum.UnpackImageHeight,
    ];

    private static readonly int[] WithBlocks =
    [
        .. Core, GLEnum.UnpackCompressedBlockWidth, GLEnum.UnpackCompressedBlockHeight, GLEnum.UnpackCompressedBlockDepth,
        GLEnum.UnpackCompressedBlockSize,
    ];

    private readonly GraphicsBackend graphics;
    private readonly int[] names;
    private readonly int[] values;
    private readonly int buffer;
    private readonly int texture;

    public UploadState(GraphicsBackend graphics)
    {
        this.graphics = graphics;
        names = graphics.Capabilities.CompressedPixelStorage ? WithBlocks : Core;
        values = Array.ConvertAll(names, graphics.GetInteger);
        buffer = graphics.GetInteger(GLEnum.PixelUnpackBufferBinding);
        texture = graphics.GetInteger(GLEnum.TextureBinding2D);

        graphics.BindBuffer(GLEnum.PixelUnpackBuffer, 0);
        foreach (int name in names)
        {
            graphics.PixelStore(name, name == GLEnum.UnpackAlignment ? 1 : 0);
        }
    }

    public void Dispose()
    {
        for (int i = 0; i < names.Length; i++)
        {
            graphics.PixelStore(names[i], values[i]);
        }

        graphics.BindBuffer(GLEnum.PixelUnpackBuffer, buffer);
        graphics.BindTexture(GLEnum.Texture2D, texture);
    }
}
