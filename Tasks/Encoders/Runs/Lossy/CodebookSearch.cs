using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>Finds on a sample of a level's blocks which codebook, and which price of a bit, meet a goal best.</summary>
internal sealed class CodebookSearch
{
    /// <summary>About the octaves by which the error rises, and the bits fall, for each octave of the price.</summary>
    public const double ErrorSlope = 0.8, BitsSlope = 0.25;

    private const int BlocksPerJob = 128;

    // Under a bound, the octaves of bits that an octave of error is worth: a tenth more bytes for 3 dB.
    private const double ErrorWorth = 0.14;

    private readonly TexelSpace space;
    private readonly SourceBlocks source;
    private readonly EncodeSettings settings;
    private readonly (int Block, float Share)[] sample;
    private readonly BlockQuantizer[] quantizers;
    private readonly Dictionary<int, ColorGrid> grids = [];
    private readonly Dictionary<(Codebook, double, float), Choice> known = [];
    private readonly Dictionary<int, ColorList> palettes = [];
    private PaletteTrainer? trainer;
    private double trainedAt;
    private int? paletteBits;

    public CodebookSearch(TexelSpace space, SourceBlocks source, EncodeSettings settings)
    {
        (this.space, this.source, this.settings) = (space, source, settings);
        sample = source.Sample(IsThorough ? Math.Clamp(source.Count / 16, 512, 4096) : Math.Clamp(source.Count / 96, 48, 1024));
        quantizers = [.. sample.Chunk(BlocksPerJob).Select(_ => new BlockQuantizer(space, source, settings.Quality))];
    }

    /// <summary>The price at which no error is worth a bit.</summary>
    public double HighestPrice => 256.0 * space.Max * space.Max;

    /// <summary>The price at which no bit is worth an error.</summary>
    public static double LowestPrice => 1.0 / 4096;

    private bool IsThorough => settings.Quality == Quality.Best;

    private int MostColors => Math.Min(settings.Palette ?? PointSet.MostPoints, PointSet.MostPoints);

    /// <summary>The fewest bits for a total squared error.</summary>
    public Choice ForError(double error) =>
        Search(error / source.Runs / 2, choice => Octaves.Of(choice.Error) - Octaves.Of(error), ErrorSlope, choice => choice.Bits);

    /// <summary>The least error for a count of bits.</summary>
    public Choice ForBits(double bits) =>
        Search(12 * space.Unit * space.Unit, choice => Octaves.Of(bits) - Octaves.Of(choice.Bits), BitsSlope, choice => choice.Error);

    /// <summary>Few bits, with no channel further off than a bound.</summary>
    public Choice ForBound(float bound)
    {
        // High enough to use most of the bound, yet no block is spoilt for a bit or two.
        double price = 6.0 * bound * bound;
        trainer = null;
        return Candidates(price, bound, BitsWithin(bound), Cost).MinBy(Cost)!;

        // A grid that uses all of the bound everywhere can be a little smaller and far worse, so the error counts too.
        static double Cost(Choice choice) =>
            Octaves.Value(Octaves.Of(choice.Bits) + (ErrorWorth * Octaves.Of(choice.Error + (choice.Bits / 16))));
    }

    /// <summary>The coarsest grid that looks to be within a total squared error, at a price so low that it does little but round.</summary>
    public Choice? RoundingFor(double error)
    {
        // Rounding to a step has a mean squared error of a twelfth of its square.
        double values = (double)source.Places * BlockHeader.Texels * space.ChannelCount;
        return Enumerable.Range(1, space.Depth - 1)
            .Select(bits => (Bits: bits, Step: (double)space.Max / ((1 << bits) - 1)))
            .Where(grid => values * grid.Step * grid.Step / 12 < 1.2 * error)
            .Take(2)
            .Select(grid => Try(Grid(grid.Bits), grid.Step * grid.Step / 16, PointSet.Never))
            .FirstOrDefault(choice => choice.Error < error);
    }

    /// <summary>The same under a bound.</summary>
    public Choice RoundingWithin(float bound) => Try(Grid(BitsWithin(bound)), bound * bound / 4.0, bound);

    private int BitsWithin(float bound) => Enumerable.Range(1, space.Depth).First(bits => Grid(bits).Reach <= bound);

    // The miss is in octaves, and rises with the price at about the given slope.
    private Choice Search(double price, Func<Choice, double> miss, double slope, Func<Choice, double> cost)
    {
        (price, trainer) = (Math.Clamp(price, LowestPrice, HighestPrice), null);

        // With little effort, the first price stands unless it is far off, and the level's quantiser makes good what is left of a miss.
        Choice best = Solve(Try(Grid(space.Depth), price, PointSet.Never), miss, slope, IsThorough ? 0.3 : 4);
        double near = IsThorough ? 0.03 : 0.4;
        for (int round = 0; round < 2; round++)
        {
            trainer = IsThorough || Math.Abs(Octaves.Of(best.Price / trainedAt)) > 3 ? null : trainer;
            price = best.Price;
            int bits = Math.Clamp(space.Depth - (int)(Octaves.Of(price * 4) / 2), 1, space.Depth);
            foreach (Choice candidate in Candidates(price, PointSet.Never, bits, Lagrangian).OrderBy(Lagrangian).Take(IsThorough ? 4 : 1))
            {
                Choice solved = Solve(candidate, miss, slope, near);

                // A grid has an error below which it cannot go, so it must be seen to get there.
                bool reaches = solved.Codebook is not ColorGrid { Reach: > 0 }
                    || miss(Try(solved.Codebook, solved.Price / 8, PointSet.Never)) < -0.1;
                bool cheaper = !IsThorough || Math.Abs(miss(solved)) < 0.3
                    ? Lagrangian(solved) < Lagrangian(best with { Price = solved.Price })
                    : miss(solved) < 0 && cost(solved) < cost(best);
                best = reaches && cheaper ? solved : best;
            }

            if (Math.Abs(Octaves.Of(best.Price / price)) < (IsThorough ? 1.5 : 2))
            {
                break;
            }
        }

        return Solve(best, miss, slope, near);
    }

    private static double Lagrangian(Choice choice) => choice.Error + (choice.Price * choice.Bits);

    private Choice Solve(Choice choice, Func<Choice, double> miss, double slope, double tolerance)
    {
        for (int step = 0; step < 6 && Math.Abs(miss(choice)) > tolerance * slope; step++)
        {
            double from = Octaves.Of(choice.Price),
                price = Math.Clamp(Octaves.Value(from - Math.Clamp(miss(choice) / slope, -5, 5)), LowestPrice, HighestPrice);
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
        bool bounded = bound < PointSet.Never;
        Climb(Try(Grid(gridBits), price, bound), gridBits, bounded ? gridBits : 1, space.Depth, double.PositiveInfinity, Grid);

        // Under a bound the cost has two dips: a coarse grid spends the bound on rounding, and a fine one on merging colours.
        // A climb stops at the first.
        for (int bits = gridBits + 2; bounded && bits <= Math.Min(gridBits + 3, space.Depth); bits++)
        {
            tried.Add(Try(Grid(bits), price, bound));
        }

        if (MostColors > 0)
        {
            trainer ??= Trainer(price, bound);
            int colors = IsThorough || trainer.ColorCount <= 512 ? trainer.ColorCount : Math.Max(512, trainer.ColorCount / 7);
            int widest = Math.Max(1, BlockForm.BitsFor((uint)Math.Min(MostColors, colors) - 1));
            int start = Math.Min(paletteBits ?? Math.Clamp(widest - (widest > 9 ? 0 : 2), 7, 10), widest);
            paletteBits = Climb(Try(Palette(start), price, bound), start, 1, widest, 1.15 * tried.Min(cost), Palette);
        }

        return tried;

        // A kind that starts above the hopeless cost is not pursued, nor a gain too small to promise another.
        // A larger palette takes long to train.
        int Climb(Choice from, int start, int least, int greatest, double hopeless, Func<int, Codebook> make)
        {
            tried.Add(from);
            (double best, int at) = (cost(from), start);
            for (int step = 1; step >= -1 && at == start && (best < hopeless || IsThorough); step -= 2)
            {
                for (bool promising = true; promising && at + step >= least && at + step <= greatest;)
                {
                    tried.Add(Try(make(at + step), price, bound));
                    double next = cost(tried[^1]);
                    promising = next < best * (IsThorough ? 1 : step > 0 && from.Codebook is ColorList ? 0.95 : 0.99);
                    (at, best) = next < best ? (at + step, next) : (at, best);
                }
            }

            return at;
        }
    }

    private PaletteTrainer Trainer(double price, float bound)
    {
        List<(ulong, float)> swatches = [];
        ColorGrid exact = Grid(space.Depth);
        foreach ((int block, float share) in source.Sample(IsThorough
            ? Math.Clamp(source.Count / 3, 2048, 16384)
            : Math.Clamp(source.Count / 10, 128, 4096)))
        {
            quantizers[0].Collect(block, exact, (float)price, bound, share, swatches);
        }

        trainedAt = price;
        palettes.Clear();
        return new(space, swatches, settings.Quality switch { Quality.Fast => 0, Quality.Normal => 1, _ => 4 });
    }

    private ColorList Palette(int bits) =>
        palettes.TryGetValue(bits, out ColorList? palette) ? palette : palettes[bits] = trainer!.Train(Math.Min(MostColors, 1 << bits));

    // A header cannot name a width of 15.
    private ColorGrid Grid(int bits) =>
        grids.TryGetValue(bits, out ColorGrid? grid) ? grid : grids[bits] = new(space, bits == 15 ? 16 : bits);

    private Choice Try(Codebook codebook, double price, float bound)
    {
        if (known.TryGetValue((codebook, price, bound), out Choice? choice))
        {
            return choice;
        }

        var sums = new (double Error, double Bits)[quantizers.Length];
        settings.For(sums.Length, job =>
        {
            foreach ((int block, float share) in sample.AsSpan((job * BlocksPerJob)..Math.Min(sample.Length, (job + 1) * BlocksPerJob)))
            {
                (double error, int bits) = quantizers[job].Quantize(block, codebook, (float)price, bound);
                sums[job] = (sums[job].Error + (error * share), sums[job].Bits + (bits * share));
            }
        });
        return known[(codebook, price, bound)] = new(
            codebook, price, sums.Sum(sum => sum.Error), sums.Sum(sum => sum.Bits) + codebook.TableBits);
    }
}

/// <summary>
/// A codebook and the squared error that a bit is worth, with what they are expected to give for the level, less its index.
/// </summary>
internal sealed record Choice(Codebook Codebook, double Price, double Error, double Bits);
