using System.Numerics;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>Codes level 0 over one pyramid, to a size or to an error.</summary>
internal sealed class RateControl(MipChain chain, Raster image, TexturePlane pyramid, EncodeSettings settings)
{
    // In 256ths. Under the safe step, fields may clip.
    private const double LeastStep = 64, SafeStep = 140, MostStep = 32768;

    // A further form costs every sample time in the shader, so it has to remove this share of the error.
    private const double LeastGain = 0.03;

    // Multiples of a step's own multiplier, from no records at all to nearly exact ones.
    private static readonly float[] Prices = [1e6f, 16, 8, 4, 2, 1.4f, 1, 0.7f, 0.4f, 0.1f];

    private readonly ResidualBlocks blocks = new(image, pyramid, chain.Info);

    /// <summary>The best texture within a size, which must have room for the pyramid and the index.</summary>
    public StoredTexture Fit(long bytes)
    {
        bytes -= pyramid.GpuBytes;
        long units = (bytes - ResidualPacker.LeastBytes(chain.Info)) / 2;
        FormTable table = Table((choice, share) => choice.Units > share * units);
        while (true)
        {
            FormTable.Choice choice = Search(table, choice => choice.Units > units).Coarser;
            var packer = new ResidualPacker(choice.Headers, blocks.Count);
            if (packer.Bytes <= bytes)
            {
                return packer.Pack(chain.Info, pyramid, blocks, table.Step, settings);
            }

            units = Math.Max(0, choice.Units - ((packer.Bytes - bytes + 1) / 2));
        }
    }

    /// <summary>A small texture with at least this PSNR, or null.</summary>
    public StoredTexture? Reach(double psnr)
    {
        double allowed = Runs.Lossy.Octaves.ErrorAt(psnr), error = allowed * image.Width * image.Height * (chain.Info.HasAlpha ? 4 : 3);
        StoredTexture? best = null;
        FormTable? table = null;

        // The tables know nothing of rounding, clamping and hidden colour, so the measured error steers them.
        for (int attempt = 0; attempt < 8 && (best is null || attempt < 4); attempt++)
        {
            table = attempt is 0 or 1 or 4 ? Table((choice, share) => choice.Error <= share * error) : table!;
            var packer = new ResidualPacker(Search(table, choice => choice.Error <= error).Finer.Headers, blocks.Count);
            StoredTexture texture = packer.Pack(chain.Info, pyramid, blocks, table.Step, settings);
            Distortion distortion = Distortion.Of(texture, chain.Levels[0], settings);
            best = distortion.Psnr >= psnr && !(best?.GpuBytes <= texture.GpuBytes) ? texture : best;
            if (distortion.Psnr >= psnr && distortion.Psnr < psnr + 0.05)
            {
                break;
            }

            // Each attempt aims a little lower, so that one comes to pass.
            error *= Math.Clamp(allowed / (distortion.MeanSquaredError + 1e-9), 0.25, 4) * (0.997 - (0.002 * attempt * attempt));
        }

        return best;
    }

    /// <summary>Gives each block the smallest record that was found to keep every channel within the bound.</summary>
    public StoredTexture Bound(int bound)
    {
        var table = new FormTable(blocks.Count, blocks.Read, (int)(256 * (0.4 + (0.55 * bound))), runs: true, texels: true, settings);
        float step = table.Step / 256f;
        ResidualHeader[][] ladder = [.. Prices.Select(price => table.Choose(price * FormTable.Multiplier(step)).Headers)];
        var headers = new ResidualHeader[blocks.Count];
        settings.For(blocks.Count, block =>
        {
            Span<Vector4> residuals = stackalloc Vector4[64], decoded = stackalloc Vector4[64];
            Span<uint> record = stackalloc uint[RecordWriter.Words];
            blocks.Read(block, residuals);
            headers[block] = RecordWriter.Bounded(residuals, bound);
            for (int rung = 0; rung < ladder.Length && ladder[rung][block].Units <= headers[block].Units; rung++)
            {
                ResidualHeader header = ladder[rung][block];
                if (rung == 0 || header != ladder[rung - 1][block])
                {
                    RecordWriter.Write(header, residuals, step, record);
                    ResidualDecoder.Block(header, record, step, decoded);
                    if (IsWithin(residuals, decoded, bound + 0.49f))
                    {
                        headers[block] = header;
                        break;
                    }
                }
            }
        });
        return new ResidualPacker(headers, blocks.Count).Pack(chain.Info, pyramid, blocks, table.Step, settings);
    }

    private static bool IsWithin(ReadOnlySpan<Vector4> residuals, ReadOnlySpan<Vector4> decoded, float bound)
    {
        Vector4 worst = default;
        for (int i = 0; i < residuals.Length; i++)
        {
            worst = Vector4.MaxNative(worst, Vector4.Abs(residuals[i] - decoded[i]));
        }

        return Vector4.LessThanAll(worst, new(bound));
    }

    // The choices on either side of the multiplier at which they stop being fine.
    private static (FormTable.Choice Finer, FormTable.Choice Coarser) Search(FormTable table, Func<FormTable.Choice, bool> isFine)
    {
        (double low, double high) = (1e-4, 1e8);
        (FormTable.Choice? finer, FormTable.Choice? coarser) = (null, null);
        for (int round = 0; round < 14; round++)
        {
            double middle = Math.Sqrt(low * high);
            FormTable.Choice choice = table.Choose((float)middle);
            if (isFine(choice))
            {
                (low, finer) = (middle, choice);
            }
            else
            {
                (high, coarser) = (middle, choice);
            }
        }

        return (finer ?? table.Choose((float)low), coarser ?? table.Choose((float)high));
    }

    // A sample of the blocks settles the step and the forms. The predicate gets the share of all blocks that the sample is.
    private FormTable Table(Func<FormTable.Choice, double, bool> isFine)
    {
        int count = Math.Min(blocks.Count, settings.Quality == Quality.Best ? 2048 : Math.Clamp(blocks.Count / 32, 256, 2048));
        var sample = new Vector4[64 * count];
        for (int i = 0; i < count; i++)
        {
            // One block from each stretch, at a scattered place, so that the sample follows no column.
            (long first, long next) = ((long)i * blocks.Count / count, (i + 1L) * blocks.Count / count);
            blocks.Read((int)(first + ((((uint)i * 2654435761u) >> 8) % (next - first))), sample.AsSpan(64 * i, 64));
        }

        (double low, double high) = (LeastStep, MostStep);
        for (int round = 0; round < 6; round++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = isFine(Trial(middle, runs: false, texels: true), (double)count / blocks.Count) ? (middle, high) : (low, middle);
        }

        double step = Math.Sqrt(low * high), price = FormTable.Multiplier((float)step / 256) * ResidualHeader.UnitBits;

        // With a fine step even the widest fields clip at strong edges, and a coarser one can give less error in fewer bits.
        if (step < SafeStep)
        {
            step = ((double[])[step, 1.25 * step, 1.6 * step, 2 * step, 2.6 * step, 3.4 * step]).MinBy(at =>
            {
                FormTable.Choice choice =
                    Search(Sampled(at, runs: false, texels: true), each => isFine(each, (double)count / blocks.Count)).Coarser;
                return choice.Error + (price * choice.Units);
            });
        }

        FormTable.Choice all = Trial(step, runs: true, texels: true);
        bool useRuns = Pays(Trial(step, runs: false, texels: true)),
            useTexels = chain.Info.HasAlpha || Pays(Trial(step, runs: true, texels: false));
        return new(blocks.Count, blocks.Read, (int)step, useRuns, useTexels, settings);

        bool Pays(FormTable.Choice without) =>
            without.Error - all.Error + (price * (without.Units - all.Units))
            > (settings.Quality == Quality.Best ? 0.1 : 1) * LeastGain * all.Error;

        FormTable.Choice Trial(double at, bool runs, bool texels) =>
            Sampled(at, runs, texels).Choose(FormTable.Multiplier((float)at / 256));

        FormTable Sampled(double at, bool runs, bool texels) =>
            new(count, (block, residuals) => sample.AsSpan(64 * block, 64).CopyTo(residuals), (int)at, runs, texels, settings);
    }
}
