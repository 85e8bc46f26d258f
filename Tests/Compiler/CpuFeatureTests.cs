using AssetPipeline.Compiler.Images;
using AssetPipeline.Tests.Encoders.Hardware;

namespace AssetPipeline.Tests.Compiler;

public class CpuFeatureTests
{
    [Theory]
    [ClassData(typeof(EveryCodec))]
    [InlineData("Compression=Runs --min-psnr 30")]
    [InlineData("Compression=Runs --max-error 12")]
    [InlineData("Compression=Runs --bits-per-texel 9")]
    public void A_file_has_the_same_bytes_with_CPU_features_switched_off(string metadata)
    {
        using var folder = new ScratchFolder();
        string image = folder.PathOf("mixed.png"), codec = metadata.Split('=', ' ')[1];
        string[] flags = metadata.Replace("Size=", "--size ", StringComparison.Ordinal).Split(' ')[1..];
        File.WriteAllBytes(image, PngFile.Write(BlockSamples.Mixed(67, 45, opaque: false)));

        byte[] Encode(string feature, string value)
        {
            string output = folder.PathOf($"{feature}{value}.atex");
            Command command = Command.AssetPipe(["encode", image, "-o", output, "--compression", codec, "--usage", codec == "BC5" ? "Normal" : "Color", .. flags]);
            (command with { Environment = new() { [$"DOTNET_Enable{feature}"] = value } }).Run().Succeeded();
            return File.ReadAllBytes(output);
        }

        byte[] expected = Encode("HWIntrinsic", "1");
        Assert.Equal(expected, Encode("AVX2", "0"));
        Assert.Equal(expected, Encode("HWIntrinsic", "0"));
    }
}
