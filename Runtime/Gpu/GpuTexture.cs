using System.Diagnostics.CodeAnalysis;
using AssetPipeline.Codecs;
using AssetPipeline.Gpu;
using AssetPipeline.Shaders;
using AssetPipeline.Textures;

namespace AssetPipeline;

/// <summary>A texture in GPU memory. It belongs to the <see cref="AssetLoader"/> that loaded it.</summary>
public sealed class GpuTexture
{
    private readonly GraphicsBackend graphics;
    private Func<StoredTexture> readAgain;
    private GpuPlane expanded;
    private bool gameBindsPlain;

    /// <param name="graphics">The GL to upload to.</param>
    /// <param name="stored">The content. It is not kept.</param>
    /// <param name="readAgain">Gives the content again if the texture must be expanded.</param>
    /// <exception cref="InvalidDataException">The texture is too large for the driver.</exception>
    internal GpuTexture(GraphicsBackend graphics, StoredTexture stored, Func<StoredTexture> readAgain)
    {
        this.graphics = graphics;
        this.readAgain = readAgain;
        Upload(stored);
    }

    /// <summary>The width of level 0, in texels.</summary>
    public int Width => Info.Width;

    /// <summary>The height of level 0, in texels.</summary>
    public int Height => Info.Height;

    /// <summary>
    /// The codec that the build used, as the project file spells it, such as <c>BC1</c>. It is never <c>Auto</c> or <c>Smallest</c>.
    /// </summary>
    public string Compression { get; private set; }

    /// <summary>The GPU memory that the texture takes now: all levels and tables, and its expanded copy if it has one.</summary>
    public long GpuBytes => IsUnloaded ? 0 : Pixels.Bytes + Data.Bytes + expanded.Bytes + ((DecoderUniforms.Length - 4) * sizeof(int));

    internal TextureInfo Info { get; private set; }

    /// <summary>Null if <see cref="Pixels"/> samples like the source.</summary>
    internal GlslDecoder? Decoder { get; private set; }

    /// <summary>The value of the decoder's <c>$parameters</c>.</summary>
    internal int[] DecoderUniforms { get; private set; }

    /// <summary>For the game's own sampler.</summary>
    internal GpuPlane Pixels { get; private set; }

    /// <summary>For the decoder's <c>$data</c>.</summary>
    internal GpuPlane Data { get; private set; }

    /// <summary>The shader that bound it last, which may be another loader's. No other can be in use with it.</summary>
    internal ProgramState? LastUser { get; set; }

    internal bool IsUnloaded { get; private set; }

    /// <summary>
    /// Binds an ordinary GL texture that samples like the source, for shaders that AssetPipeline did not link. A texture whose
    /// codec needs a decoder is expanded on the first call, which <see cref="GpuBytes"/> then shows.
    /// </summary>
    /// <param name="unit">The texture unit, from 0. It becomes the active one.</param>
    public void Bind(int unit)
    {
        BindName(unit, PlainName());
        gameBindsPlain = true;
    }

    /// <summary>
    /// Binds a hardware format as it is stored, for a shader that decodes BC5 or YCoCg itself. For every other codec it is
    /// <see cref="Bind"/>.
    /// </summary>
    /// <param name="unit">The texture unit, from 0. It becomes the active one.</param>
    public void BindStored(int unit)
    {
        ObjectDisposedException.ThrowIf(IsUnloaded, this);
        BindName(unit, Decoder?.Kind == DecoderKind.Convert ? Pixels.Name : PlainName());
        gameBindsPlain |= Decoder?.Kind != DecoderKind.Convert;
    }

    /// <summary>The GL texture that needs no decoder, expanded now if need be.</summary>
    internal int PlainName()
    {
        ObjectDisposedException.ThrowIf(IsUnloaded, this);
        if (Decoder is not null && expanded.Name == 0)
        {
            Expand();
        }

        return Decoder is null ? Pixels.Name : expanded.Name;
    }

    /// <summary>Takes other content, of any size and codec. Each texture unit that held the old content then holds the new.</summary>
    /// <param name="stored">The content. It is kept, in case it must be expanded.</param>
    /// <exception cref="InvalidDataException">The texture is too large for the driver.</exception>
    internal void Replace(StoredTexture stored)
    {
        (GpuPlane oldPixels, GpuPlane oldData, GpuPlane oldExpanded, bool wasPlain) = (Pixels, Data, expanded, Decoder is null);
        Upload(stored);
        (readAgain, expanded) = (() => stored, default);
        try
        {
            int plain = gameBindsPlain || oldExpanded.Name != 0 ? PlainName() : Pixels.Name;

            // The old GL textures still exist, so that the shader can tell the units that it bound.
            LastUser?.Refresh();
            TextureUnits.Substitute(graphics, name => name == oldExpanded.Name || (wasPlain && name == oldPixels.Name) ? plain
                : name == oldPixels.Name ? Pixels.Name
                : name == oldData.Name ? Data.Name
                : name);
        }
        finally
        {
            oldPixels.Delete(graphics);
            oldData.Delete(graphics);
            oldExpanded.Delete(graphics);
        }
    }

    internal void Unload()
    {
        Pixels.Delete(graphics);
        Data.Delete(graphics);
        expanded.Delete(graphics);
        Pixels = Data = expanded = default;
        IsUnloaded = true;
    }

    [MemberNotNull(nameof(Info), nameof(Compression), nameof(DecoderUniforms))]
    private void Upload(StoredTexture stored)
    {
        CheckFits(stored.Pixels);
        CheckFits(stored.Data);

        Info = stored.Info;
        Compression = stored.Compression.ToString();
        Decoder = stored.Codec.Decoder(stored);
        DecoderUniforms = GlslDecoder.Uniforms(stored);
        Pixels = stored.Pixels is null
            ? default
            : GpuPlane.Upload(graphics, stored.Pixels, Info.Sampling, stored.Codec.HardwareSrgb(stored));
        Data = stored.Data is null ? default : GpuPlane.UploadData(graphics, stored.Data);
    }

    private void Expand()
    {
        StoredTexture stored = readAgain();
        TexturePlane plane = GpuPlane.ToPlane(Enumerable.Range(0, stored.Info.LevelCount).Select(stored.Decode), Info.Srgb);
        CheckFits(plane);
        expanded = GpuPlane.Upload(graphics, plane, Info.Sampling, Info.Srgb);
    }

    private void BindName(int unit, int name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(unit);
        if (unit >= GLEnum.Texture0)
        {
            throw new ArgumentOutOfRangeException(nameof(unit), unit, "Pass the unit's number, such as 0, not TextureUnit.Texture0.");
        }

        graphics.ActiveTexture(GLEnum.Texture0 + unit);
        graphics.BindTexture(GLEnum.Texture2D, name);
    }

    private void CheckFits(TexturePlane? plane)
    {
        int limit = graphics.Capabilities.MaxTextureSize;
        if (plane is not null && Math.Max(plane.Width, plane.Height) > limit)
        {
            throw new InvalidDataException($"it needs a {plane.Width}x{plane.Height} texture, and this driver's limit is {limit} a side");
        }
    }
}
