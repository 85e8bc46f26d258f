using System.Collections.Concurrent;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>
/// Makes of one level an image that is cheaper to store exactly. A sample sets the first price of a bit, and the slices of blocks
/// that are done steer it for the rest. Some are then done again at a higher or a lower price until the error, which is counted in full,
/// is just within the goal.
/// </summary>
internal sealed class LevelQuantizer
{
    private const int MostSlices = 128, BlocksPerJob = 64, SlicesPerWave = 16;

    // The share of the allowed error that is near enough to all of it, and the share that covers the rounding of floats.
    private const double Enough = 0.99, Safe = 0.9995;

    private readonly EncodeSettings settings;
    private readonly TexelSpace space;
    private readonly SourceBlocks source;
    private readonly CodebookSearch search;
    private readonly Raster original, result;
    private readonly ConcurrentQueue<BlockQuantizer> idle = [];
    private readonly double[] errors, prices;
    private readonly double samples;
    private Choice? choice;
    private double chosenFor;
    private int next;

    public LevelQuantizer(MipChain chain, int level, EncodeSettings settings)
    {
        (this.settings, space, source, original) = (settings, new(chain), new(chain, level, settings), chain.Levels[level]);
        (search, result) = (new(space, source, settings), new(original.Width, original.Height, original.BitDepth));
        (errors, prices) = (new double[Math.Min(MostSlices, source.Count)], new double[Math.Min(MostSlices, source.Count)]);
        samples = (double)original.Width * original.Height * space.ChannelCount * space.Unit * space.Unit;
    }

    /// <summary>That of the last image given, on the scale of targets.</summary>
    public double MeanSquaredError => errors.Sum() / samples;

    // About what the index takes.
    private double IndexBits => 13.0 * source.Places;

    /// <summary>About the mean squared error at which the level takes so many bits. It readies the level for errors near that.</summary>
    public double ErrorFor(double bits)
    {
        bits = Math.Max(bits / 4, bits - IndexBits);
        choice = search.ForBits(bits);
        Steer(Math.Max(bits / 4, bits - choice.Codebook.TableBits), -CodebookSearch.BitsSlope, slice => slice.Bits);
        chosenFor = errors.Sum();
        return MeanSquaredError;
    }

    /// <summary>An image that keeps to a goal. The next call overwrites it.</summary>
    public Raster Within(Tolerance tolerance)
    {
        if (IsTooFine(tolerance))
        {
            return original;
        }

        if (tolerance.MaxError is double maxError)
        {
            float bound = space.BoundFor(maxError);
            choice = search.ForBound(bound);
            Run(0, errors.Length, choice.Price, bound);
        }
        else
        {
            double budget = tolerance.MeanSquaredError * samples * Safe;
            if (choice is null || budget > 2 * chosenFor || budget < chosenFor / (choice.Codebook is ColorGrid { Reach: > 0 } ? 1.1 : 2))
            {
                choice = search.ForError(chosenFor = budget);
                Steer(budget * (1 + Enough) / 2, CodebookSearch.ErrorSlope, slice => slice.Error);
            }

            Coarsen(budget);
            Refine(budget);
        }

        source.Repeat(result);
        return result;
    }

    /// <summary>
    /// The level rounded to a grid, if that keeps to a goal and promises clearly fewer bytes than <see cref="Within"/> turned out to take.
    /// </summary>
    /// <remarks>In noise, the estimates for merged colours and for palettes can be far too low. That for rounding is not.</remarks>
    public Raster? Rounded(Tolerance tolerance, long bytesToBeat)
    {
        if (IsTooFine(tolerance))
        {
            return null;
        }

        float bound = tolerance.MaxError is double maxError ? space.BoundFor(maxError) : PointSet.Never;
        double budget = tolerance.MaxError is null ? tolerance.MeanSquaredError * samples * Safe : double.PositiveInfinity;

        // Rounding spends all of a bound everywhere, so it has to gain more there.
        (Choice? rounding, double share) =
            tolerance.MaxError is null ? (search.RoundingFor(budget), 0.97) : (search.RoundingWithin(bound), 0.8);
        if (rounding is null || rounding.Bits + IndexBits >= share * 8 * bytesToBeat)
        {
            return null;
        }

        var rounded = new Raster(original.Width, original.Height, original.BitDepth);
        double[] parts = new double[errors.Length * Jobs];
        settings.For(
            parts.Length,
            part => parts[part] = Quantize(part / Jobs, part % Jobs, rounding.Codebook, rounding.Price, bound, rounded).Error);
        source.Repeat(rounded);
        return parts.Sum() <= budget ? rounded : null;
    }

    // Floats cannot count so small an error in 16-bit colour times alpha.
    private bool IsTooFine(Tolerance tolerance) => tolerance.MaxError is double maxError
        ? space.BoundFor(maxError) < 0.5f
        : space is { IsWeighted: true, Depth: 16 } && tolerance.MeanSquaredError * space.Unit * space.Unit < 1;

    // The slope is the octaves by which the measure rises for each of the price.
    private void Steer(double goal, double slope, Func<(double Error, double Bits), double> measure)
    {
        double start = Octaves.Of(choice!.Price), shift = 0, spent = 0, atStart = 0;
        for (int done = 0; done < errors.Length;)
        {
            int count = Math.Min(errors.Length - done, SlicesPerWave);
            double price = Math.Clamp(Octaves.Value(start + shift), CodebookSearch.LowestPrice, search.HighestPrice);
            double sum = Run(done, count, price, PointSet.Never).Sum(measure);
            (done, spent, atStart) = (done + count, spent + sum, atStart + (sum / Octaves.Value(shift * slope)));

            // A wave is a small sample, and prices that differ much waste bits, so the price moves little at a time.
            double wanted = (Octaves.Of(goal - spent) - Octaves.Of(atStart / done * (errors.Length - done))) / slope;
            shift = Math.Clamp(wanted, shift - 0.7, shift + 0.7);
        }
    }

    private (double Error, double Bits)[] Run(int first, int count, double price, float bound)
    {
        prices.AsSpan(first, count).Fill(price);
        int jobs = Jobs;
        var parts = new (double Error, double Bits)[count * jobs];
        settings.For(
            parts.Length, part => parts[part] = Quantize(first + (part / jobs), part % jobs, choice!.Codebook, price, bound, result));
        errors.AsSpan(first, count).Clear();
        for (int part = 0; part < parts.Length; part++)
        {
            errors[first + (part / jobs)] += parts[part].Error;
        }

        return parts;
    }

    private void Coarsen(double budget)
    {
        for (int step = 0, misses = 0; step < 12 * errors.Length && misses < 8 && errors.Sum() < Enough * budget; step++)
        {
            int slice = next = (next + 1) % errors.Length;
            double before = prices[slice], factor = Factor(budget / errors.Sum(), step);
            if (before < search.HighestPrice && Redo(slice, Math.Min(before * factor, search.HighestPrice)) > budget)
            {
                Redo(slice, before);
                misses++;
            }
        }
    }

    // It ends, since a price of 0 leaves no error.
    private void Refine(double budget)
    {
        for (int step = 0; errors.Sum() > budget; step++, next = (next + errors.Length - 1) % errors.Length)
        {
            double price = prices[next] / Factor(errors.Sum() / budget, step);
            if (errors[next] > 0)
            {
                Redo(next, price < CodebookSearch.LowestPrice ? 0 : price);
            }
        }
    }

    // A small miss is made good by a part of the slices, which is quicker than a small change to all.
    private double Factor(double miss, int step) => Math.Clamp(miss * miss, 1.7, 4) * (1 + (step / errors.Length));

    private double Redo(int slice, double price)
    {
        Run(slice, 1, price, PointSet.Never);
        return errors.Sum();
    }

    // A slice is every so-manyth stretch of blocks. Stretches keep memory access local, and are single blocks in a small level.
    private int Stretch => Math.Clamp(source.Count / (8 * MostSlices), 1, 16);

    // For each slice.
    private int Jobs => ((source.Count - 1) / (errors.Length * BlocksPerJob * Stretch)) + 1;

    // Slices in a row lie far apart, so that each wave is a fair sample. The stride is a prime above any count of slices.
    private int Offset(int slice) => slice * 179 % errors.Length;

    private (double Error, double Bits) Quantize(int slice, int job, Codebook codebook, double price, float bound, Raster to)
    {
        BlockQuantizer quantizer = idle.TryDequeue(out BlockQuantizer? spare) ? spare : new(space, source, settings.Quality);
        (double error, double bits, int stretch) = (0, 0, Stretch);
        for (int i = job * BlocksPerJob; i < (job + 1) * BlocksPerJob; i++)
        {
            int first = ((i * errors.Length) + Offset(slice)) * stretch;
            for (int block = first; block < Math.Min(first + stretch, source.Count); block++)
            {
                (double Error, int Bits) cost = quantizer.Quantize(block, codebook, (float)price, bound);
                (error, bits) = (error + cost.Error, bits + cost.Bits);
                source.Write(block, quantizer.Result(), to);
            }
        }

        idle.Enqueue(quantizer);
        return (error, bits);
    }
}
