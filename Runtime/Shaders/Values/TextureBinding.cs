namespace AssetPipeline;

/// <summary>
/// The value of a <c>sampler2D</c>: a loaded texture, the name of the game's own GL texture, or by default nothing. Assign a
/// <see cref="GpuTexture"/> or an <see cref="int"/>.
/// </summary>
public readonly record struct TextureBinding
{
    private TextureBinding(GpuTexture? texture, int glTexture) => (Texture, GLTexture) = (texture, glTexture);

    /// <summary>The loaded texture, or null.</summary>
    public GpuTexture? Texture { get; }

    /// <summary>The name of the game's own GL texture, or 0.</summary>
    public int GLTexture { get; }

    /// <summary>Binds a loaded texture, or with null nothing.</summary>
    public static implicit operator TextureBinding(GpuTexture? texture) => new(texture, 0);

    /// <summary>Binds the game's own 2D texture, such as a render target.</summary>
    public static implicit operator TextureBinding(int glTexture) => new(null, glTexture);
}
