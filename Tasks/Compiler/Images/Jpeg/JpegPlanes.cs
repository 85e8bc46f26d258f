using System.Runtime.CompilerServices;
using AssetPipeline.Textures;
using static StbImageSharp.StbImage;

namespace AssetPipeline.Compiler.Images.Jpeg;

/// <summary>Brings the planes of a decoded JPEG to full size and to RGB, straight into a raster.</summary>
internal static unsafe class JpegPlanes
{
    public static void Merge(stbi__jpeg state, JpegColor color, Raster raster, CancellationToken cancellation)
    {
        int width = raster.Width;

        // Upsampling by four may write three samples beyond the row.
        int stride = width + 3;
        byte** rows = stackalloc byte*[4];
        fixed (byte* scratch = new byte[4 * stride], texels = raster.Bytes)
        {
            for (int y = 0; y < raster.Height; y++)
            {
                cancellation.ThrowIfCancellationRequested();
                rows[3] = null;
                for (int i = 0; i < state.s.img_n; i++)
                {
                    rows[i] = Upsample(state, i, y, scratch + (i * stride));
                }

                byte* row = texels + (4L * y * width);
                if (color is JpegColor.YCbCr or JpegColor.Ycck)
                {
                    state.YCbCr_to_RGB_kernel(row, rows[0], rows[1], rows[2], width, 4);
                }
                else
                {
                    bool grey = color == JpegColor.Grey;
                    Interleave(rows[0], rows[grey ? 0 : 1], rows[grey ? 0 : 2], rows[3], (uint*)row, width);
                }

                if (color is JpegColor.Cmyk or JpegColor.Ycck)
                {
                    AddBlack(row, rows[3], color == JpegColor.Ycck ? 255 : 0, width);
                }
            }
        }
    }

    private static byte* Upsample(stbi__jpeg state, int index, int y, byte* scratch)
    {
        ref stbi__jpeg.unnamed1 plane = ref state.img_comp[index];
        int across = state.img_h_max / plane.h;
        int down = state.img_v_max / plane.v;
        int nearRow = y / down;
        byte* near = plane.data + ((long)nearRow * plane.w2);
        byte* far = plane.data + ((long)Math.Clamp(nearRow + (y % 2 == 0 ? -1 : 1), 0, plane.y - 1) * plane.w2);
        return (across, down) switch
        {
            (1, 1) => near,
            (1, 2) => stbi__resample_row_v_2(scratch, near, far, plane.x, across),
            (2, 1) => state.resample_row_hv_2_kernel(scratch, near, near, plane.x, across),
            (2, 2) => state.resample_row_hv_2_kernel(scratch, near, far, plane.x, across),
            _ => stbi__resample_row_generic(scratch, near, far, plane.x, across),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave(byte* red, byte* green, byte* blue, byte* alpha, uint* row, int width)
    {
        for (int x = 0; x < width; x++)
        {
            row[x] = (uint)(red[x] | (green[x] << 8) | (blue[x] << 16) | ((alpha is null ? 255 : alpha[x]) << 24));
        }
    }

    /// <param name="inversion">255 if the row holds amounts of ink, and 0 if it holds amounts of light.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBlack(byte* row, byte* light, int inversion, int width)
    {
        for (int i = 0; i < 4 * width; i++)
        {
            row[i] = (byte)(i % 4 == 3 ? 255 : (((row[i] ^ inversion) * light[i / 4]) + 127) / 255);
        }
    }
}
