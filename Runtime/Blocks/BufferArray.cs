using AssetPipeline.Shaders;

namespace AssetPipeline.Blocks;

/// <summary>The typed face of a <see cref="BlockShadow"/>.</summary>
internal sealed class BufferArray<T>(ProgramState state, BlockShadow shadow) : UniformArray<T?>(shadow.Length)
    where T : GpuBuffer
{
    private protected override T? Read(int index) => (T?)shadow.Buffers[index];

    private protected override void Write(ReadOnlySpan<T?> values, int start)
    {
        foreach (T? buffer in values)
        {
            ObjectDisposedException.ThrowIf(buffer is { IsDisposed: true }, typeof(T));
        }

        for (int i = 0; i < values.Length; i++)
        {
            shadow.Buffers[start + i] = values[i];
        }

        state.BuffersChanged(shadow);
    }
}
