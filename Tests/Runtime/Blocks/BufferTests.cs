using System.Numerics;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Blocks;

public class BufferTests
{
    [Fact]
    public void A_buffer_starts_as_zeros_and_takes_part_of_its_elements() => GLThread.Run(() =>
    {
        using var buffer = new StorageBuffer<Vector2, int>(new OpenTKGraphics(), 40_000);
        buffer.WriteHeader(new(1, 2));
        buffer.Write([7, 8], start: 39_998);
        buffer.Write([], start: 40_000);

        int[] read = [.. Enumerable.Repeat(-1, buffer.Length)];
        buffer.Read(read);
        Assert.Equal([.. new int[39_998], 7, 8], read);
        Assert.Equal((new Vector2(1, 2), 160_008L), (buffer.ReadHeader(), buffer.GpuBytes));
    });

    [Fact]
    public void A_block_is_rounded_up_to_a_whole_vec4() => GLThread.Run(() =>
    {
        using var buffer = new StorageBuffer<int>(new OpenTKGraphics());
        buffer.Write(5);
        Assert.Equal((5, 16L), (buffer.Read(), buffer.GpuBytes));
    });

    [Fact]
    public void Elements_outside_the_buffer_are_refused() => GLThread.Run(() =>
    {
        using var buffer = new StorageArray<int>(new OpenTKGraphics(), 2);
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Write([1, 2], 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Write([1], int.MaxValue));
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Read(new int[1], -1));
        Assert.Throws<ArgumentOutOfRangeException>(() => new StorageArray<int>(new OpenTKGraphics(), 0));
    });

    [Fact]
    public void A_disposed_buffer_is_deleted_and_refuses_all_use() => GLThread.Run(() =>
    {
        var buffer = new UniformBuffer<Vector4>(new OpenTKGraphics());
        int name = buffer.GLBuffer;
        buffer.Dispose();
        buffer.Dispose();

        Assert.False(GL.IsBuffer(name));
        Assert.Throws<ObjectDisposedException>(() => buffer.Write(Vector4.One));
        Assert.Throws<ObjectDisposedException>(() => buffer.Bind(0));
    });

    [Fact]
    public void A_driver_without_storage_buffers_gives_a_clear_error() => GLThread.Run(() =>
    {
        var graphics = new OpenTKGraphics();
        graphics.Capabilities = graphics.Capabilities with { StorageBuffers = false };
        Assert.Contains(
            "OpenGL 4.3", Assert.Throws<NotSupportedException>(() => new StorageBuffer<int>(graphics)).Message, StringComparison.Ordinal);
    });
}
