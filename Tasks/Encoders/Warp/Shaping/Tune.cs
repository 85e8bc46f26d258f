namespace AssetPipeline.Encoders.Warp.Shaping;
internal static class Tune
{
    public static double Of(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } s ? double.Parse(s) : value;
}
