using AssetPipeline.Gpu;

namespace AssetPipeline;

/// <summary>
/// The OpenGL calls that the runtime makes, with GL's own numbers for enums. A game uses the <c>OpenTKGraphics</c> that its
/// build adds, and derives from this class only to use another binding. Members added later will be virtual.
/// </summary>
public abstract partial class GraphicsBackend
{
    private GpuCapabilities? capabilities;

    /// <summary>Read from the driver on first use.</summary>
    internal GpuCapabilities Capabilities
    {
        get => capabilities ??= GpuCapabilities.Query(this);
        set => capabilities = value;
    }

    /// <summary>Calls <c>glGetIntegerv</c> for one value.</summary>
    public abstract int GetInteger(int name);

    /// <summary>Calls <c>glGetStringi</c>.</summary>
    public abstract string GetString(int name, int index);

    /// <summary>Calls <c>glPixelStorei</c>.</summary>
    public abstract void PixelStore(int name, int value);

    /// <summary>Calls <c>glBindBuffer</c>.</summary>
    public abstract void BindBuffer(int target, int buffer);

    /// <summary>Calls <c>glGenTextures</c> for one texture.</summary>
    public abstract int GenTexture();

    /// <summary>Calls <c>glDeleteTextures</c> for one texture.</summary>
    public abstract void DeleteTexture(int texture);

    /// <summary>Calls <c>glActiveTexture</c>.</summary>
    public abstract void ActiveTexture(int unit);

    /// <summary>Calls <c>glBindTexture</c>.</summary>
    public abstract void BindTexture(int target, int texture);

    /// <summary>Calls <c>glTexParameteri</c>.</summary>
    public abstract void TexParameter(int target, int name, int value);

    /// <summary>Calls <c>glTexImage2D</c> with no border.</summary>
    public abstract void TexImage2D(int target, int level, int internalFormat, int width, int height, int format, int type, nint pixels);

    /// <summary>Calls <c>glCompressedTexImage2D</c> with no border.</summary>
    public abstract void CompressedTexImage2D(int target, int level, int internalFormat, int width, int height, int length, nint blocks);
}
