using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>Finds on a sample of a level's blocks which codebook, and which price of a bit, meet a goal best.</summary>
internal sealed class CodebookSearch
{
    private const int BlocksPerJob = 128;

    private readonly TexelSpace space;
    private readonly SourceBlocks source;
    private readonly EncodeSettings settings;
    private readonly (int Block, float Share)[] sample;
    private readonly BlockQuantizer[] quantizers;
    private readonly Dictionary<int, ColorGrid> grids = [];

    public CodebookSearch(TexelSpace space, SourceBlocks source, EncodeSettings settings)
    {
        (this.space, this.source, this.settings) = (space, source, settings);
        sample = source.Sample(Math.Clamp(source.Count / 64, 128, 1024) * (settings.Quality == Quality.Best ? 4 : 1));
        quantizers = [.. sample.Chunk(BlocksPerJob).Select(_ => new BlockQuantizer(space, source, settings.Quality))];
    }

    /// <summary>The price at which no error is worth a bit.</summary>
    public double HighestPrice => 256.0 * space.Max * space.Max;

    /// <summary>The price at which no bit is worth an error.</summary>
    public static double LowestPrice => 1.0 / 4096;

    /// <summary>The fewest bits for a total squared error.</summary>
    public Choice ForError(double error) => Search(error / source.Places / 24, choice => Octaves.Of(choice.Error) - Octaves.Of(error), 0.8, choice => choice.Bits);

    /// <summary>The least error for a count of bits.</summary>
    public Choice ForBits(double bits) => Search(16 * space.Unit * space.Unit, choice => Octaves.Of(bits) - Octaves.Of(choice.Bits), 0.25, choice => choice.Error);

    /// <summary>The fewest bits with no channel further off than a bound.</summary>
    public Choice ForBound(float bound)
    {
        // High enough to use most of the bound, yet no block is spoilt for a bit or two.
        double price = 6.0 * bound * bound;
        int bits = Enumerable.Range(1, space.Depth).First(bits => Grid(bits).Reach <= bound);
        return Candidates(price, bound, bits, choice => choice.Bits).MinBy(choice => choice.Bits)!;
    }

    // The miss is in octaves, and rises with the price at about the given slope.
    private Choice Search(double price, Func<Choice, double> miss, double slope, Func<Choice, double> cost)
    {
        Choice best = Solve(Try(Grid(space.Depth), Math.Clamp(price, LowestPrice, HighestPrice), PointSet.Never), miss, slope, 0.3);
        for (int round = 0; round < 2; round++)
        {
            price = best.Price;
            int bits = Math.Clamp(space.Depth - (int)(Octaves.Of(price * 4) / 2), 1, space.Depth);
            foreach (Choice candidate in Candidates(price, PointSet.Never, bits, Lagrangian).OrderBy(Lagrangian).Take(settings.Quality == Quality.Best ? 4 : 1))
            {
                Choice solved = Solve(candidate, miss, slope, 0.03);

                // A grid has an error below which it cannot go, so it must be seen to get there.
                bool reaches = solved.Codebook is not ColorGrid { Reach: > 0 } || miss(Try(solved.Codebook, solved.Price / 8, PointSet.Never)) < -0.1;
                bool cheaper = Math.Abs(miss(solved)) < 0.3 ? Lagrangian(solved) < Lagrangian(best with { Price = solved.Price }) : miss(solved) < 0 && cost(solved) < cost(best);
                best = reaches && cheaper ? solved : best;
            }

            if (Math.Abs(Octaves.Of(best.Price / price)) < 1.5)
            {
                break;
            }
        }

        return Solve(best, miss, slope, 0.03);
    }

    private static double Lagrangian(Choice choice) => choice.Error + (choice.Price * choice.Bits);

    private Choice Solve(Choice choice, Func<Choice, double> miss, double slope, double tolerance)
    {
        for (int step = 0; step < 6 && Math.Abs(miss(choice)) > tolerance * slope; step++)
        {
            double from = Octaves.Of(choice.Price), price = Math.Clamp(Octaves.Value(from - Math.Clamp(miss(choice) / slope, -5, 5)), LowestPrice, HighestPrice);
            if (price == choice.Price)
            {
                break;
            }

            Choice next = Try(choice.Codebook, price, PointSet.Never);
            (choice, slope) = (next, Math.Clamp((miss(next) - miss(choice)) / (Octaves.Of(price) - from), slope / 2, slope * 2));
        }

        return choice;
    }

    private List<Choice> Candidates(double price, float bound, int gridBits, Func<Choice, double> cost)
    {
        List<Choice> tried = [];
        int most = Math.Min(settings.Palette ?? PointSet.MostPoints, PointSet.MostPoints);
        if (most > 0)
        {
            PaletteTrainer trainer = Trainer(price, bound);
            int widest = Math.Max(1, BlockForm.BitsFor((uint)Math.Min(most, trainer.ColorCount) - 1));
            Climb(Math.Min(8, widest), 1, widest, bits => trainer.Train(Math.Min(most, 1 << bits)));
        }

        Climb(gridBits, bound < PointSet.Never ? gridBits : 1, space.Depth, Grid);
        return tried;

        void Climb(int start, int least, int greatest, Func<int, Codebook> make)
        {
            double rival = tried.Count == 0 ? double.PositiveInfinity : tried.Min(cost), best = Cost(start);
            for (int step = 1, at = start; step >= -1 && at == start && (best < 1.2 * rival || settings.Quality == Quality.Best); step -= 2)
            {
                while (at + step >= least && at + step <= greatest && Cost(at + step) is var next && next < best)
                {
                    (at, best) = (at + step, next);
                }
            }

            double Cost(int bits)
            {
                tried.Add(Try(make(bits), price, bound));
                return cost(tried[^1]);
            }
        }
    }

    private PaletteTrainer Trainer(double price, float bound)
    {
        List<(ulong, float)> swatches = [];
        ColorGrid exact = Grid(space.Depth);
        foreach ((int block, float share) in source.Sample(Math.Clamp(source.Count / 12, 512, 4096) * (settings.Quality == Quality.Best ? 4 : 1)))
        {
            quantizers[0].Collect(block, exact, (float)price, bound, share, swatches);
        }

        return new(space, swatches, settings.Quality switch { Quality.Fast => 0, Quality.Normal => 1, _ => 4 });
    }

    // A header cannot name a width of 15.
    private ColorGrid Grid(int bits) => grids.TryGetValue(bits, out ColorGrid? grid) ? grid : grids[bits] = new(space, bits == 15 ? 16 : bits);

    private Choice Try(Codebook codebook, double price, float bound)
    {
        var sums = new (double Error, double Bits)[quantizers.Length];
        settings.For(sums.Length, job =>
        {
            foreach ((int block, float share) in sample.AsSpan((job * BlocksPerJob)..Math.Min(sample.Length, (job + 1) * BlocksPerJob)))
            {
                (double error, int bits) = quantizers[job].Quantize(block, codebook, (float)price, bound);
                sums[job] = (sums[job].Error + (error * share), sums[job].Bits + (bits * share));
            }
        });
        return new(codebook, price, sums.Sum(sum => sum.Error), sums.Sum(sum => sum.Bits) + codebook.TableBits);
    }
}

/// <summary>A codebook and the squared error that a bit is worth, with what they are expected to give for the level, less its index.</summary>
internal sealed record Choice(Codebook Codebook, double Price, double Error, double Bits);
