using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>
/// Codes one image of words exactly, in whatever forms are smallest. Its size is known before any byte is written, so a search for a
/// lossy image can price its candidates here.
/// </summary>
internal sealed class SurfaceEncoder : IDisposable
{
    private readonly WordImage image;
    private readonly EncodeSettings settings;
    private readonly BlockSet blocks;
    private readonly ChannelCoder coder;
    private readonly Palette palette;
    private readonly BlockWriter writer;
    private readonly BlockIndex index;

    public SurfaceEncoder(WordImage image, EncodeSettings settings)
    {
        (this.image, this.settings) = (image, settings);
        blocks = new BlockSet(image, settings);
        coder = new ChannelCoder(ReducedColor.Of(blocks, image.Depth));
        palette = new Palette(blocks, coder, settings);
        writer = new BlockWriter(coder);
        settings.For(blocks.Batches.Length, batch => writer.Measure(blocks.Batches[batch]));
        index = new BlockIndex(blocks);
    }

    public int Cells => Math.Min(FlatCells, BlockCells);

    private int PaletteCells => CellsFor(palette.Colors.Length * sizeof(uint));

    private int BlockCells => index.Cells + PaletteCells + CellsFor(index.BlockBytes);

    private int RowBytes => ((image.Width * coder.Format.Bits) + 7) / 8;

    private int FlatCells => CellsFor(RowBytes * image.Height);

    /// <summary>Writes <see cref="Cells"/> cells of the data plane, from <paramref name="start"/> on.</summary>
    public Surface Write(byte[] data, int start)
    {
        if (FlatCells < BlockCells)
        {
            settings.For(blocks.Rows, row => WriteRows(row, data.AsSpan(start * Surface.CellBytes)));
            return new(coder.Format) { Start = start, Stride = RowBytes, Values = SurfaceValues.Direct };
        }

        int paletteCell = start + index.Cells, firstBlock = (paletteCell + PaletteCells) * Surface.CellBytes;
        index.Write(data.AsSpan(start * Surface.CellBytes));
        MemoryMarshal.AsBytes(palette.Colors.AsSpan()).CopyTo(data.AsSpan(paletteCell * Surface.CellBytes));
        settings.For(blocks.Batches.Length, batch => writer.Write(blocks.Batches[batch], data.AsSpan(firstBlock)));
        return new(coder.Format)
        {
            Start = start,
            Stride = index.Stride,
            EntriesPerCell = index.EntriesPerCell,
            EntryBits = index.EntryBits,
            ConstantEnd = index.ConstantEnd,
            SharedEnd = index.SharedEnd,
            Origin = firstBlock - index.ConstantEnd,
            Palette = paletteCell,
            Values = palette.Values,
        };
    }

    public void Dispose() => blocks.Dispose();

    private static int CellsFor(int bytes) => (bytes + Surface.CellBytes - 1) / Surface.CellBytes;

    [MethodImpl(Compile.Hot)]
    private void WriteRows(int blockRow, Span<byte> rows)
    {
        (int rowBytes, int bits) = (RowBytes, coder.Format.Bits);
        var coding = new ChannelCoding(0, coder.Format.Widths, 0, ValueKind.Direct);
        uint[] coded = new uint[image.Width + FourWords.Count];
        byte[] staged = new byte[rowBytes + BitWriter.Slack];
        for (int y = blockRow * BlockHeader.Side; y < Math.Min((blockRow + 1) * BlockHeader.Side, image.Height); y++)
        {
            coder.Code(image.Words.Slice(y * image.Width, image.Width), coding, coded);
            var row = new BitWriter(staged);
            foreach (uint value in coded.AsSpan(0, image.Width))
            {
                row.Write(value, bits);
            }

            staged.AsSpan(0, rowBytes).CopyTo(rows[(y * rowBytes)..]);
        }
    }
}
