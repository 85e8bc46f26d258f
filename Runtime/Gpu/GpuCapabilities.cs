using AssetPipeline.Textures;

namespace AssetPipeline.Gpu;

/// <summary>What the driver offers beyond OpenGL 3.3 core.</summary>
internal sealed record GpuCapabilities(
    int MaxTextureSize, int MaxAnisotropy, bool S3tc, bool S3tcSrgb, bool Bptc, bool CompressedPixelStorage, bool StorageBuffers)
{
    public static GpuCapabilities Query(GraphicsBackend graphics)
    {
        int version = (graphics.GetInteger(GLEnum.MajorVersion) * 10) + graphics.GetInteger(GLEnum.MinorVersion);
        if (version < 33)
        {
            throw new InvalidOperationException(
                "AssetPipeline needs an OpenGL context of version 3.3 or later that is current on this thread.");
        }

        HashSet<string> extensions =
            [.. Enumerable.Range(0, graphics.GetInteger(GLEnum.NumExtensions)).Select(i => graphics.GetString(GLEnum.Extensions, i))];
        bool anisotropy = version >= 46 || extensions.Contains("GL_EXT_texture_filter_anisotropic")
            || extensions.Contains("GL_ARB_texture_filter_anisotropic");
        bool s3tc = extensions.Contains("GL_EXT_texture_compression_s3tc");
        return new(
            graphics.GetInteger(GLEnum.MaxTextureSize),
            anisotropy ? graphics.GetInteger(GLEnum.MaxTextureMaxAnisotropy) : 1,
            s3tc,
            s3tc && extensions.Overlaps(["GL_EXT_texture_sRGB", "GL_EXT_texture_compression_s3tc_srgb", "GL_EXT_texture_sRGB_decode"]),
            version >= 42 || extensions.Contains("GL_ARB_texture_compression_bptc"),
            version >= 42 || extensions.Contains("GL_ARB_compressed_texture_pixel_storage"),
            version >= 43 || extensions.Contains("GL_ARB_shader_storage_buffer_object"));
    }

    /// <summary>Whether the driver samples the format as it is stored.</summary>
    public bool Supports(PlaneFormat format, bool srgb) => format switch
    {
        PlaneFormat.Bc1 or PlaneFormat.Bc1Alpha or PlaneFormat.Bc3 => srgb ? S3tcSrgb : S3tc,
        PlaneFormat.Bc7 => Bptc,
        _ => !srgb || format == PlaneFormat.Rgba8,
    };
}
