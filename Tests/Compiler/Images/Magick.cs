using System.Collections.Concurrent;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Images;

/// <summary>ImageMagick, as a writer of the files that people have and as a second opinion on what they hold.</summary>
internal static class Magick
{
    private static readonly ConcurrentDictionary<string, byte[]> Saved = new();

    /// <summary>Odd in both sides, with smooth colour, some noise and every degree of alpha, in 16 bits.</summary>
    public static Raster Scene(int width = 67, int height = 45)
    {
        var random = new Random(1);
        var raster = new Raster(width, height, 16);
        for (int i = 0; i < width * height; i++)
        {
            (int x, int y) = (i % width * 60000 / width, i / width * 60000 / height);
            raster.Samples16[4 * i] = (ushort)(x + random.Next(3000));
            raster.Samples16[(4 * i) + 1] = (ushort)(y + random.Next(3000));
            raster.Samples16[(4 * i) + 2] = (ushort)(60000 - ((x + y) / 2) + random.Next(3000));
            raster.Samples16[(4 * i) + 3] = (ushort)Math.Clamp(((x + y) * 2) - 30000, 0, 65535);
        }

        return raster;
    }

    /// <summary>The scene as a file.</summary>
    /// <param name="recipe">A format, and then options: <c>tiff -depth 8 -compress lzw</c>.</param>
    public static byte[] Save(string recipe) => [.. Saved.GetOrAdd(recipe, _ => Save(recipe, Scene()))];

    public static byte[] Save(string recipe, Raster source)
    {
        string[] words = recipe.Split(' ');
        using var folder = new ScratchFolder();
        Convert([folder.Write("in.png", PngFile.Write(source)), .. words[1..], $"{words[0]}:{folder.PathOf("out")}"]);
        return File.ReadAllBytes(folder.PathOf("out"));
    }

    /// <summary>The first frame, upright and with its values as stored, in 16 bits.</summary>
    public static Raster Read(byte[] file, string format, bool cmyk = false)
    {
        using var folder = new ScratchFolder();
        return Read([], folder.Write("in", file), format, cmyk, folder);
    }

    /// <summary>The scene as a file, and what <see cref="Read(byte[], string, bool)"/> makes of that, from one process.</summary>
    public static (byte[] File, Raster Picture) SaveAndRead(string recipe)
    {
        string[] words = recipe.Split(' ');
        using var folder = new ScratchFolder();
        string path = folder.PathOf("saved");

        // The parentheses keep the recipe's settings from the reading.
        string[] save =
        [
            "-respect-parentheses", "(", folder.Write("in.png", PngFile.Write(Scene())),
            .. words[1..], "-write", $"{words[0]}:{path}", ")", "-delete", "0--1",
        ];
        Raster picture = Read(save, path, words[0], recipe.Contains("CMYK"), folder);
        return (File.ReadAllBytes(path), picture);
    }

    private static Raster Read(string[] before, string path, string format, bool cmyk, ScratchFolder folder)
    {
        string[] color = cmyk ? ["-colorspace", "sRGB"] : ["-set", "colorspace", "sRGB"];
        string[] size = Convert(
            [
                .. before, $"{format}:{path}[0]", "-auto-orient", .. color, "-depth", "16",
                "-endian", "LSB", "-print", "%w %h", $"rgba:{folder.PathOf("out")}",
            ]).Split(' ');
        return new Raster(int.Parse(size[0], null), int.Parse(size[1], null), 16, File.ReadAllBytes(folder.PathOf("out")));
    }

    private static string Convert(string[] arguments) =>
        new Command(OperatingSystem.IsLinux() ? "convert" : "magick", arguments) { Environment = { ["MAGICK_THREAD_LIMIT"] = "1" } }
            .Run()
            .Succeeded().Output;
}
