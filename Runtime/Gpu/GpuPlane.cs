using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Gpu;

/// <summary>A plane in GPU memory. The default value is no plane, and binds as GL's texture 0.</summary>
internal readonly record struct GpuPlane(int Name, long Bytes)
{
    private static readonly Sampling Unfiltered = new(Filter.Nearest, Filter.Nearest, Wrap.Clamp, Wrap.Clamp);

    public static GpuPlane UploadData(GraphicsBackend graphics, TexturePlane plane) => Upload(graphics, plane, Unfiltered, srgb: false);

    /// <summary>Uploads a plane, decoding it first if the driver lacks its format. GL's bindings stay as they were.</summary>
    public static unsafe GpuPlane Upload(GraphicsBackend graphics, TexturePlane plane, Sampling sampling, bool srgb)
    {
        if (!graphics.Capabilities.Supports(plane.Format, srgb))
        {
            plane = Uncompressed(plane, srgb);
        }

        using var state = new UploadState(graphics);
        int name = graphics.GenTexture();
        graphics.BindTexture(GLEnum.Texture2D, name);
        var format = GLFormat.Of(plane.Format, srgb);
        for (int level = 0; level < plane.Levels.Count; level++)
        {
            (int width, int height) = (plane.LevelWidth(level), plane.LevelHeight(level));
            fixed (byte* bytes = plane.Levels[level].Span)
            {
                if (plane.Format.IsBlocks())
                {
                    graphics.CompressedTexImage2D(
                        GLEnum.Texture2D, level, format.Internal, width, height, plane.Levels[level].Length, (nint)bytes);
                }
                else
                {
                    graphics.TexImage2D(GLEnum.Texture2D, level, format.Internal, width, height, format.Layout, format.Type, (nint)bytes);
                }
            }
        }

        SetParameters(graphics, plane, sampling);
        return new(name, plane.GpuBytes);
    }

    /// <summary>Decoded levels as a plane. GL has sRGB at 8 bits only.</summary>
    public static TexturePlane ToPlane(IEnumerable<Raster> levels, bool srgb)
    {
        Raster[] rasters = [.. levels.Select(level => srgb ? level.To8Bit() : level)];
        bool wide = Array.TrueForAll(rasters, raster => raster.BitDepth == 16);
        return new(
            wide ? PlaneFormat.Rgba16 : PlaneFormat.Rgba8,
            rasters[0].Width,
            rasters[0].Height,
            [.. rasters.Select(raster => (ReadOnlyMemory<byte>)(wide ? raster : raster.To8Bit()).Bytes)]);
    }

    public void Delete(GraphicsBackend graphics)
    {
        if (Name != 0)
        {
            graphics.DeleteTexture(Name);
        }
    }

    private static TexturePlane Uncompressed(TexturePlane plane, bool srgb) =>
        ToPlane(Enumerable.Range(0, plane.Levels.Count).Select(level => PlaneDecoder.Decode(plane, level)), srgb);

    private static void SetParameters(GraphicsBackend graphics, TexturePlane plane, Sampling sampling)
    {
        Set(GLEnum.TextureMaxLevel, plane.Levels.Count - 1);
        Set(GLEnum.TextureMagFilter, sampling.MagFilter == Filter.Nearest ? GLEnum.Nearest : GLEnum.Linear);
        Set(GLEnum.TextureMinFilter, (sampling.MinFilter == Filter.Nearest, plane.Levels.Count > 1) switch
        {
            (true, true) => GLEnum.NearestMipmapNearest,
            (true, false) => GLEnum.Nearest,
            (false, true) => GLEnum.LinearMipmapLinear,
            (false, false) => GLEnum.Linear,
        });
        Set(GLEnum.TextureWrapS, Mode(sampling.WrapU));
        Set(GLEnum.TextureWrapT, Mode(sampling.WrapV));

        int anisotropy = Math.Min(sampling.Anisotropy, graphics.Capabilities.MaxAnisotropy);
        if (anisotropy > 1)
        {
            Set(GLEnum.TextureMaxAnisotropy, anisotropy);
        }

        if (plane.Format is PlaneFormat.R8 or PlaneFormat.R16 or PlaneFormat.Bc4
            or PlaneFormat.Rg8 or PlaneFormat.Rg16 or PlaneFormat.Bc5GreyAlpha)
        {
            Set(GLEnum.TextureSwizzleG, GLEnum.Red);
            Set(GLEnum.TextureSwizzleB, GLEnum.Red);
        }

        if (plane.Format is PlaneFormat.Rg8 or PlaneFormat.Rg16 or PlaneFormat.Bc5GreyAlpha)
        {
            Set(GLEnum.TextureSwizzleA, GLEnum.Green);
        }

        void Set(int name, int value) => graphics.TexParameter(GLEnum.Texture2D, name, value);

        static int Mode(Wrap wrap) => wrap switch
        {
            Wrap.Clamp => GLEnum.ClampToEdge,
            Wrap.Mirror => GLEnum.MirroredRepeat,
            _ => GLEnum.Repeat,
        };
    }
}
