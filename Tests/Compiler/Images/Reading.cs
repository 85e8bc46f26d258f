using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Images;

internal static class Reading
{
    public static Raster Read(byte[] file) => ImageReader.Read(file, allowOversize: false, default);

    public static AssetException Refusal(byte[] file) => Assert.Throws<AssetException>(() => Read(file));

    /// <summary>Null if the file is refused with a coded error. Any other exception gets through.</summary>
    public static Raster TryRead(byte[] file)
    {
        try
        {
            return Read(file);
        }
        catch (AssetException fault) when (fault.Code != "AP3013")
        {
            return null;
        }
    }

    /// <param name="tolerance">On a scale of 0 to 255.</param>
    public static void AssertClose(Raster expected, Raster actual, double tolerance, string name = null)
    {
        Assert.Equal((name, expected.Width, expected.Height), (name, actual.Width, actual.Height));
        double difference = Pictures.MaxDifference(expected, actual);
        Assert.True(difference <= tolerance + 0.001, $"{name} differs by {difference}");
    }

    public static byte[] With(this byte[] file, int offset, params byte[] bytes)
    {
        byte[] changed = [.. file];
        bytes.CopyTo(changed, offset);
        return changed;
    }
}
