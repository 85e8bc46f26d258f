using AssetPipeline.MSBuild;

namespace AssetPipeline.Tests.Build;

public sealed class ByteSizeTests
{
    [Theory]
    [InlineData("256MB", 256L << 20, "256 MB")]
    [InlineData(" 1.5 gb ", 3L << 29, "1.5 GB")]
    [InlineData("512KB", 512L << 10, "512 KB")]
    [InlineData("1023", 1023L, "1023 B")]
    [InlineData("0B", 0L, "0 B")]
    public void A_size_is_read_and_shown_in_powers_of_1024(string text, long bytes, string shown) =>
        Assert.Equal((bytes, shown), (ByteSize.Parse(text), ByteSize.Format(bytes)));

    [Fact]
    public void Other_text_is_no_size() =>
        Assert.All(
            ["", "MB", "-1MB", "1,5GB", "1.5", "1e3", "12 MiB", "256M", "NaNKB", "9999999999999GB", "99999999999999999999"],
            text => Assert.Null(ByteSize.Parse(text)));
}
