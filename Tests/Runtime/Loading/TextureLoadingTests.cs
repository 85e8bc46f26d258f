using System.Reflection;
using AssetPipeline.Container;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Loading;

public class TextureLoadingTests
{
    private static readonly TextureHandle Handle = new("wall.png", "wall.atex");

    private static readonly (GetPName Name, int Value)[] OddUnpackState =
    [
        (GetPName.UnpackAlignment, 8),
        (GetPName.UnpackRowLength, 999),
        (GetPName.UnpackSkipRows, 3),
        (GetPName.UnpackSkipPixels, 5),
        (GetPName.UnpackSwapBytes, 1),
    ];

    [Theory]
    [ClassData(typeof(EveryCodec))]
    public void Odd_sizes_load_whatever_state_the_game_left_and_that_state_stays(string metadata) => GLThread.Run(() =>
    {
        foreach ((int width, int height) in new[] { (1, 1), (5, 3), (257, 256) })
        {
            // A quilt's size is not its image's.
            StoredTexture stored = metadata.Contains("Quilt", StringComparison.Ordinal)
                ? Item.Compile(Pictures.Paint(64, 64, Texel), $"Compression=Quilt Size={width}x{height}")
                : Item.Compile(Pictures.Paint(width, height, Texel), metadata);
            int buffer = GL.GenBuffer(), own = GL.GenTexture();
            GL.BindBuffer(BufferTarget.PixelUnpackBuffer, buffer);
            GL.ActiveTexture(TextureUnit.Texture3);
            GL.BindTexture(TextureTarget.Texture2D, own);
            Array.ForEach(OddUnpackState, state => GL.PixelStore((PixelStoreParameter)state.Name, state.Value));
            try
            {
                using (AssetLoader loader = Serving(stored))
                {
                    GpuTexture texture = loader.Load(Handle);
                    Assert.Equal((width, height, stored.GpuBytes), (texture.Width, texture.Height, texture.GpuBytes));
                    Assert.All(OddUnpackState, state => Assert.Equal(state.Value, GL.GetInteger(state.Name)));
                    Assert.Equal(
                        (buffer, own, (int)TextureUnit.Texture3),
                        (
                            GL.GetInteger(GetPName.PixelUnpackBufferBinding),
                            GL.GetInteger(GetPName.TextureBinding2D),
                            GL.GetInteger(GetPName.ActiveTexture)));
                }

                for (int level = 0; level < stored.Info.LevelCount; level++)
                {
                    // Residual's top level has been through the driver's filter, which rounds once more.
                    double tolerance = level == 0 && stored.Compression == AssetPipeline.Codecs.Compression.Residual ? 3.01 : 2.01;
                    Assert.InRange(Pictures.MaxDifference(stored.Decode(level), TextureProbe.Fetch(stored, level)), 0, tolerance);
                }
            }
            finally
            {
                Array.ForEach(
                    OddUnpackState,
                    state => GL.PixelStore((PixelStoreParameter)state.Name, state.Name == GetPName.UnpackAlignment ? 4 : 0));
                GL.DeleteBuffer(buffer);
                GL.DeleteTexture(own);
            }
        }

        static uint Texel(int x, int y) => Pictures.Rgba(x / 7 * 6, y / 2, 200 - (x % 5));
    });

    [Fact]
    public void The_loader_gives_one_object_for_a_handle_and_frees_it() => GLThread.Run(() =>
    {
        AssetLoader loader = Serving(Item.Compile(Pictures.Noise(8, 8)));
        GpuTexture first = loader.Load(Handle);
        int name = first.Pixels.Name;
        Assert.Same(first, loader.Load(Handle));
        Assert.True(GL.IsTexture(name));

        loader.Unload(Handle);
        Assert.False(GL.IsTexture(name));
        Assert.Throws<ObjectDisposedException>(() => first.Bind(0));

        name = loader.Load(Handle).Pixels.Name;
        loader.Dispose();
        Assert.False(GL.IsTexture(name));
        Assert.Throws<ObjectDisposedException>(() => loader.Load(Handle));
    });

    [Fact]
    public void A_file_that_was_preloaded_off_the_GL_thread_is_not_read_on_it()
    {
        byte[] file = TextureFile.Write(Item.Compile(Pictures.Noise(8, 8)));
        List<Thread> readers = [];
        var loader = new AssetLoader(new OpenTKGraphics(), _ =>
        {
            readers.Add(Thread.CurrentThread);
            return new MemoryStream(file);
        });

        loader.Preload(Handle);
        Assert.Equal(8, GLThread.Run(() => loader.Load(Handle).Width));
        GLThread.Run(loader.Dispose);

        Assert.Equal([Thread.CurrentThread], readers);
    }

    [Fact]
    public void Bind_expands_a_texture_that_needs_a_decoder_and_counts_the_copy() => GLThread.Run(() =>
    {
        Raster source = Pictures.Paint(64, 64, (x, _) => Pictures.Rgba(x / 9 * 30, 0, 0));
        using AssetLoader loader = Serving(Item.Compile(source, "Compression=Runs Mipmaps=false"));
        GpuTexture texture = loader.Load(Handle);
        long packed = texture.GpuBytes;

        texture.Bind(2);

        byte[] texels = new byte[source.Bytes.Length];
        GL.GetTexImage(TextureTarget.Texture2D, 0, PixelFormat.Rgba, PixelType.UnsignedByte, texels);
        Assert.Equal(source.Bytes, texels);
        Assert.Equal(packed + texels.Length, texture.GpuBytes);
    });

    [Fact]
    public void No_type_in_the_runtime_has_a_finalizer() => Assert.DoesNotContain(
        typeof(AssetLoader).Assembly.GetTypes(),
        type => type.GetMethod("Finalize", BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly) is not null);

    private static AssetLoader Serving(StoredTexture stored) => new(new OpenTKGraphics(), _ => new MemoryStream(TextureFile.Write(stored)));
}
