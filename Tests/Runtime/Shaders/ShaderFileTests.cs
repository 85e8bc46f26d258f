using AssetPipeline.Codecs;
using AssetPipeline.Container;
using AssetPipeline.Shaders;
using AssetPipeline.Shaders.Linking;
using CsCheck;

namespace AssetPipeline.Tests.Runtime.Shaders;

public class ShaderFileTests
{
    private static readonly byte[] Sample = Build();

    [Fact]
    public void A_file_is_written_again_as_it_was_read() => Assert.Equal(Sample, ShaderFile.Write(ShaderFile.Read(Sample)));

    [Fact]
    public void Every_truncation_of_the_file_or_of_a_part_is_refused()
    {
        List<Part> parts = ShaderFile.Format.Read(Sample);
        IEnumerable<byte[]> cutParts =
            from part in parts
            from length in Enumerable.Range(0, part.Bytes.Length)
            select ShaderFile.Format.Write([.. parts.Select(other => other == part ? part with { Bytes = part.Bytes[..length] } : other)]);

        Assert.All(
            Enumerable.Range(0, Sample.Length).Select(length => Sample[..length]).Concat(cutParts),
            file => Assert.Throws<InvalidDataException>(() => ShaderFile.Read(file)));
    }

    [Fact]
    public void Altered_content_under_a_good_checksum_is_refused_or_can_be_printed() => Gen.Select(
        Gen.Int[0, 2], Gen.Int[0, 9999], Gen.Byte).Sample(
        (index, position, value) =>
        {
            List<Part> parts = ShaderFile.Format.Read(Sample);
            byte[] bytes = parts[index].Bytes.ToArray();
            bytes[position % bytes.Length] = value;
            parts[index] = parts[index] with { Bytes = bytes };
            Exception error = Record.Exception(() =>
            {
                ShaderSource source = ShaderFile.Read(ShaderFile.Format.Write(parts));
                GlslDecoder[] decoders = [.. Enumerable.Repeat(new GlslDecoder(DecoderKind.Convert, "//"), source.SlotCount)];
                Assert.All(source.Stages, stage => Assert.NotEmpty(new StageText(source, stage, decoders).ToString()));
            });
            Assert.True(error is null or InvalidDataException, error?.ToString());
        },
        seed: "0N0XIzNsQ0O2",
        iter: 5000,
        threads: 1);

    private static byte[] Build()
    {
        using var folder = new ScratchFolder();
        return ShaderBench.Compile(folder, ("frag", ShaderBench.Fragment("""
            uniform sampler2D a, b[2]; uniform Block { float v; };
            vec4 f(sampler2D s) { return texture(s, uv); }
            void main() { color = f(a) + f(b[1]) * v; }
            """))).Bytes;
    }
}
