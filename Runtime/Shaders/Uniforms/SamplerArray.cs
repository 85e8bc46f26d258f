namespace AssetPipeline.Shaders.Uniforms;

/// <summary>The textures that the game gave to a sampler or an array of them. Null marks an element that was never set.</summary>
internal sealed record SamplerShadow(string Name, string Type, int Length)
{
    public TextureBinding?[] Textures { get; } = new TextureBinding?[Length];
}

/// <summary>The typed face of a <see cref="SamplerShadow"/>.</summary>
internal sealed class SamplerArray<T>(
    ProgramState state, SamplerShadow shadow, Func<T, TextureBinding> toBinding, Func<TextureBinding, T> fromBinding)
    : UniformArray<T>(shadow.Length)
{
    private protected override T Read(int index) => fromBinding(shadow.Textures[index] ?? default);

    private protected override void Write(ReadOnlySpan<T> values, int start)
    {
        foreach (T value in values)
        {
            ObjectDisposedException.ThrowIf(toBinding(value).Texture is { IsUnloaded: true }, typeof(GpuTexture));
        }

        for (int i = 0; i < values.Length; i++)
        {
            shadow.Textures[start + i] = toBinding(values[i]);
        }

        state.TexturesChanged();
    }
}
