using System.Buffers.Binary;
using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Runtime.Loading;

public class DamagedTextureTests
{
    private static readonly TextureHandle Handle = new("Assets/wall.png", "Game.assets/Assets/wall.atex");

    [Fact]
    public void A_missing_file_is_named_with_its_asset()
    {
        using var loader = new AssetLoader(new OpenTKGraphics());

        AssetLoadException error = Assert.Throws<AssetLoadException>(() => loader.Load(Handle));

        Assert.Equal("Cannot load 'Assets/wall.png' from 'Game.assets/Assets/wall.atex': the file is missing.", error.Message);
        Assert.Contains("missing", Refusal(null), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_truncation_and_every_flipped_bit_is_refused()
    {
        byte[] file = SmallFile("Compression=BC1");

        Assert.All(
            Enumerable.Range(1, file.Length - 1),
            length => Assert.Contains("truncated", Refusal(file[..length]), StringComparison.Ordinal));
        Assert.Contains("empty", Refusal([]), StringComparison.Ordinal);
        Assert.Contains("altered", Refusal([.. file, 0]), StringComparison.Ordinal);
        Assert.All(Enumerable.Range(0, file.Length * 8), bit =>
        {
            byte[] altered = [.. file];
            altered[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Contains(Handle.Name, Refusal(altered), StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_file_from_a_later_version_asks_for_that_version()
    {
        byte[] file = SmallFile("Compression=None");
        file[4]++;

        Assert.Contains("use a newer version", Refusal(file), StringComparison.Ordinal);
    }

    [Theory]
    [ClassData(typeof(EveryCodec))]
    public void A_mutated_file_with_a_right_checksum_is_refused_or_decodes(string metadata)
    {
        byte[] file = SmallFile(metadata);
        var random = new Random(7);
        int refused = 0, decoded = 0;
        for (int round = 0; round < 2000; round++)
        {
            byte[] mutant = [.. file];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                mutant[random.Next(12, mutant.Length)] = (byte)(random.Next(3) == 0 ? 255 : random.Next(256));
            }

            BinaryPrimitives.WriteUInt32LittleEndian(mutant.AsSpan(8), PartFile.Crc32C(mutant.AsSpan(12)));
            StoredTexture texture;
            try
            {
                texture = TextureFile.Read(mutant);
            }
            catch (InvalidDataException)
            {
                refused++;
                continue;
            }

            Assert.All(
                Enumerable.Range(0, texture.Info.LevelCount),
                level => Assert.Equal(texture.Info.LevelWidth(level), texture.Decode(level).Width));
            decoded++;
        }

        Assert.True(refused > 0 && decoded > 0, $"{refused} refused and {decoded} decoded");
    }

    private static byte[] SmallFile(string metadata) =>
        TextureFile.Write(
            Item.Compile(Pictures.Paint(40, 33, (x, y) => Pictures.Rgba(x / 3 * 19, y / 5 * 30, x > 30 ? x * y % 256 : 0)), metadata));

    private static string Refusal(byte[] file)
    {
        using var loader = new AssetLoader(new OpenTKGraphics(), _ => file is null ? null : new MemoryStream(file));
        return Assert.Throws<AssetLoadException>(() => loader.Load(Handle)).Message;
    }
}
