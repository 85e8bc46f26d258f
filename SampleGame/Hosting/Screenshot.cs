using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OpenTK.Graphics.OpenGL4;
using SampleGame.Platform;

namespace SampleGame.Hosting;

/// <summary>Runs the game off the screen, and saves its last frame as a PNG file.</summary>
internal static class Screenshot
{
    public static void Save(Options options, string file)
    {
        (int width, int height) = options.Size;
        using IDisposable context = HeadlessContext.MakeCurrent();
        GL.BindFramebuffer(FramebufferTarget.Framebuffer, GL.GenFramebuffer());
        Attach(FramebufferAttachment.ColorAttachment0, RenderbufferStorage.Rgba8, width, height);
        Attach(FramebufferAttachment.DepthAttachment, RenderbufferStorage.DepthComponent24, width, height);

        using var game = new Game(options);
        for (int frame = 0; frame < (options.Frames ?? 1); frame++)
        {
            game.Update(width, height, new Input(), 1 / 60f);
        }

        game.Draw();
        foreach (string line in options.ListTextures ? game.TextureLines : [])
        {
            Console.WriteLine(line);
        }

        byte[] pixels = new byte[width * height * 3];
        GL.PixelStore(PixelStoreParameter.PackAlignment, 1);
        GL.ReadPixels(0, 0, width, height, PixelFormat.Rgb, PixelType.UnsignedByte, pixels);
        File.WriteAllBytes(file, ToPng(pixels, width, height));
    }

    private static void Attach(FramebufferAttachment attachment, RenderbufferStorage format, int width, int height)
    {
        int target = GL.GenRenderbuffer();
        GL.BindRenderbuffer(RenderbufferTarget.Renderbuffer, target);
        GL.RenderbufferStorage(RenderbufferTarget.Renderbuffer, format, width, height);
        GL.FramebufferRenderbuffer(FramebufferTarget.Framebuffer, attachment, RenderbufferTarget.Renderbuffer, target);
    }

    private static byte[] ToPng(byte[] bottomUpRgb, int width, int height)
    {
        const byte BitDepth = 8, Rgb = 2, NoFilter = 0;
        using var rows = new MemoryStream();
        using (var zlib = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            for (int y = height - 1; y >= 0; y--)
            {
                zlib.WriteByte(NoFilter);
                zlib.Write(bottomUpRgb, y * width * 3, width * 3);
            }
        }

        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian(width), .. BigEndian(height), BitDepth, Rgb, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. rows.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian(typeAndData.Length - 4), .. typeAndData, .. BigEndian((int)Crc32.HashToUInt32(typeAndData))];

    private static byte[] BigEndian(int value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
