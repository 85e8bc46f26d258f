namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>
/// A budget shared among charts. Shrinking whichever chart loses least for the texels that it frees, in ever smaller steps, ends with
/// all charts at one price for a texel, so that price is searched for directly.
/// </summary>
/// <param name="Price">The error that one more texel would save.</param>
/// <param name="Kept">For each chart, whether it stays as it was.</param>
/// <param name="Error">The error of all charts, by their model.</param>
internal sealed record Allotment(double Price, bool[] Kept, double Error)
{
    // In texels for each texel of outline. Kept charts can be neither straightened nor scaled to fit, so they pack more loosely.
    private const double KeptSlack = 6;

    /// <summary>Shares out texels, keeping only the given charts.</summary>
    public static Allotment Of(ScaleCurve[] curves, Footprint[] old, bool[] kept, double texels)
    {
        double price = Search(texels, price => Cover(curves, old, kept, price)).Fitting;
        bool fits = Cover(curves, old, kept, price) <= texels;
        return new(price, kept, fits ? curves.Select((curve, c) => kept[c] ? 0 : curve.At(price).Error).Sum() : double.MaxValue);
    }

    /// <summary>
    /// Shares out texels, also keeping each chart whose error would be worth more than the texels that shrinking it frees.
    /// </summary>
    public static Allotment Best(ScaleCurve[] curves, Footprint[] old, bool[] kept, double texels)
    {
        // Keeping a large chart is a leap in size, so the choices on both sides of the budget are tried.
        (double exceeding, double fitting) = Search(texels, price => Cover(curves, old, Choose(price), price));
        (bool[] fewer, bool[] more) = (Choose(fitting), Choose(exceeding));
        Allotment safe = Of(curves, old, fewer, texels);
        return !more.AsSpan().SequenceEqual(fewer) && Of(curves, old, more, texels) is var bold && bold.Error < safe.Error ? bold : safe;

        bool[] Choose(double price)
        {
            bool[] chosen = new bool[curves.Length];
            for (int c = 0; c < chosen.Length; c++)
            {
                (double scale, double error) = curves[c].At(price);
                double freed = old[c].Texels(1) + (KeptSlack * old[c].Perimeter) - curves[c].Footprint.Texels(scale);
                chosen[c] = kept[c] || (error > 0 && error > price * freed);
            }

            return chosen;
        }
    }

    private static double Cover(ScaleCurve[] curves, Footprint[] old, bool[] kept, double price)
    {
        double texels = 0;
        for (int c = 0; c < curves.Length; c++)
        {
            texels += kept[c] ? old[c].Texels(1) : curves[c].Footprint.Texels(curves[c].At(price).Scale);
        }

        return texels;
    }

    // Errors are relative to the atlas's mean detail, so these bounds hold for any images.
    private static (double Exceeding, double Fitting) Search(double texels, Func<double, double> cover)
    {
        (double low, double high) = (1e-16, 1e4);
        while (high > low * 1.002)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = cover(middle) > texels ? (middle, high) : (low, middle);
        }

        return (low, high);
    }
}
