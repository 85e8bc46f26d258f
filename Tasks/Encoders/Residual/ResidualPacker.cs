using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>Lays out the index and the records for a choice of headers.</summary>
internal sealed class ResidualPacker
{
    private const int GroupsPerJob = 64, ParameterBytes = 32;

    private readonly ResidualHeader[] headers;
    private readonly int[] starts;
    private readonly int groups, stride, alignment, rowShift, height;

    /// <param name="headers">Four for each group.</param>
    /// <param name="blocks">How many of them count.</param>
    /// <param name="correctionBits">The most bits that a correction of the predicted start may need.</param>
    public ResidualPacker(ResidualHeader[] headers, int blocks, int correctionBits = ResidualLayout.CorrectionBits)
    {
        (this.headers, groups) = (headers, blocks / 4);
        starts = new int[groups + 1];

        // Each coarser alignment halves the corrections, so one is found however unevenly the detail is spread.
        for (; ; alignment++)
        {
            for (int group = 0; group < groups; group++)
            {
                int units = headers[4 * group].Units + headers[(4 * group) + 1].Units
                    + headers[(4 * group) + 2].Units + headers[(4 * group) + 3].Units;
                starts[group + 1] = starts[group] + ((units + (1 << alignment) - 1) >> alignment);
            }

            stride = (starts[groups] + (groups / 2)) / groups;
            if (Enumerable.Range(0, groups).All(group => Math.Abs(Correction(group)) < 1 << (correctionBits - 1)))
            {
                break;
            }
        }

        // The plane is narrow, so that its last row wastes little.
        int cells = groups + (((starts[groups] << alignment) + ResidualLayout.CellUnits - 1) / ResidualLayout.CellUnits);
        while ((height = (cells + (1 << rowShift) - 1) >> rowShift) > Math.Max(1024, 1 << rowShift))
        {
            rowShift++;
        }
    }

    /// <summary>The GPU bytes of all but the pyramid.</summary>
    public long Bytes => ((long)height * ResidualLayout.CellBytes << rowShift) + ParameterBytes;

    /// <summary>The same with no records.</summary>
    public static long LeastBytes(TextureInfo info)
    {
        int blocks = 4 * ResidualLayout.Groups(info.Width) * ResidualLayout.Groups(info.Height);
        return new ResidualPacker(new ResidualHeader[blocks], blocks).Bytes;
    }

    public StoredTexture Pack(TextureInfo info, TexturePlane pyramid, ResidualBlocks blocks, int step, EncodeSettings settings)
    {
        byte[] data = new byte[Bytes - ParameterBytes];
        settings.For((groups + GroupsPerJob - 1) / GroupsPerJob, job =>
        {
            Span<Vector4> residuals = stackalloc Vector4[64];
            Span<uint> record = stackalloc uint[RecordWriter.Words], index = MemoryMarshal.Cast<byte, uint>(data.AsSpan());
            for (int group = job * GroupsPerJob; group < Math.Min(groups, (job + 1) * GroupsPerJob); group++)
            {
                int at = (groups * ResidualLayout.CellBytes) + (2 * (starts[group] << alignment));
                for (int block = 4 * group; block < 4 * (group + 1); block++)
                {
                    ResidualHeader header = headers[block];
                    index[block] = header.Word | ((uint)(Correction(group) >> (6 * (block & 3))) << ResidualHeader.Bits);
                    if (header.Units > 0)
                    {
                        blocks.Read(block, residuals);
                        RecordWriter.Write(header, residuals, step / 256f, record);
                        MemoryMarshal.AsBytes(record)[..(2 * header.Units)].CopyTo(data.AsSpan(at));
                        at += 2 * header.Units;
                    }
                }
            }
        });

        int forms = headers.Take(4 * groups).Aggregate(0, (used, header) => used | (1 << (int)header.Form));
        return new(info, Compression.Residual, pyramid, new(PlaneFormat.Rgba32UInt, 1 << rowShift, height, [data]))
        {
            Parameters = new ResidualLayout(stride, alignment, step, rowShift, forms).Parameters,
        };
    }

    private int Correction(int group) => starts[group] - (group * stride);
}
