namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>Logarithms for searches. The platform's own differ in their last bits, which would change the bytes.</summary>
internal static class Octaves
{
    private const double Mantissa = 1L << 52, Bias = 1023;

    /// <summary>The binary logarithm, exact at powers of two and straight between them.</summary>
    public static double Of(double value) => (BitConverter.DoubleToInt64Bits(Math.Max(value, 1e-30)) / Mantissa) - Bias;

    /// <summary>The inverse of <see cref="Of"/>.</summary>
    public static double Value(double octaves) => BitConverter.Int64BitsToDouble((long)((octaves + Bias) * Mantissa));

    /// <summary>The mean squared error of a PSNR, to nine digits.</summary>
    public static double ErrorAt(double psnr)
    {
        double x = Math.Clamp(psnr, 0, 400) * (-0.2302585092994046 / 65536),
            power = 1 + (x * (1 + (x / 2 * (1 + (x / 3 * (1 + (x / 4)))))));
        for (int i = 0; i < 16; i++)
        {
            power *= power;
        }

        return 255 * 255 * power;
    }
}
