using System.Globalization;
using AssetPipeline.Encoders;

namespace AssetPipeline.Tests.Encoders;

/// <summary>
/// Holds an encoder to a table of PSNRs beside its tests, with a row for each corpus image and a column for each quality.
/// A figure that moves either way fails, and the new table is written next to the old one, to be renamed if it is wanted.
/// </summary>
internal static class PsnrBaseline
{
    public static readonly Quality[] Qualities = [Quality.Fast, Quality.Normal, Quality.Best];

    /// <param name="name">The table's path under <c>Tests/Encoders</c>, without <c>.psnr.txt</c>.</param>
    /// <param name="images">Names in the corpus.</param>
    /// <param name="psnr">Encodes and measures one image.</param>
    /// <param name="prepare">Makes the encoder's input from an image's name. By default it is one level of colour.</param>
    /// <returns>The mean over the images at each quality.</returns>
    public static Dictionary<Quality, double> Hold(
        string name, IEnumerable<string> images, Func<MipChain, EncodeSettings, double> psnr, Func<string, MipChain> prepare = null)
    {
        prepare ??= image => Pictures.Alone(Corpus.Read(image));
        var rows = images.Select(image =>
        {
            MipChain chain = prepare(image);
            return (Image: image, Figures: Qualities.Select(quality => psnr(chain, new EncodeSettings { Quality = quality })).ToArray());
        }).ToList();

        string[] table =
        [
            Line("dB", Qualities.Select(quality => quality.ToString())),
            .. rows.Select(row => Line(row.Image, row.Figures.Select(Format))),
        ];
        string path = Checkout.PathOf($"Tests/Encoders/{name}.psnr.txt"), received = Path.ChangeExtension(path, "received.txt");
        string[] held = File.Exists(path) ? File.ReadAllLines(path) : [];
        File.Delete(received);
        if (!table.SequenceEqual(held))
        {
            File.WriteAllText(received, string.Join('\n', table) + '\n');
            Assert.Fail(
                $"Held:\n{string.Join('\n', held.Except(table))}\nNow:\n{string.Join('\n', table.Except(held))}\nTo accept, "
                    + $"rename {received} to {path}.");
        }

        return Qualities.Index().ToDictionary(quality => quality.Item, quality => rows.Average(row => row.Figures[quality.Index]));
    }

    private static string Format(double psnr) => psnr.ToString("F2", CultureInfo.InvariantCulture);

    private static string Line(string label, IEnumerable<string> cells) =>
        label.PadRight(36) + string.Concat(cells.Select(cell => cell.PadLeft(9)));
}
