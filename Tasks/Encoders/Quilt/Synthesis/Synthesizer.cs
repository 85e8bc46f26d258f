using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>Chooses a surface's patches, and the cuts between them.</summary>
internal static class Synthesizer
{
    /// <param name="guide">The 8-bit image that patches are matched on.</param>
    /// <param name="options">The surface.</param>
    /// <param name="settings">Of these, only the quality changes the recipe.</param>
    /// <exception cref="PatchSizeException">The patches do not fit the guide, or the overlap does not fit the patches.</exception>
    public static Recipe Run(Raster guide, QuiltOptions options, EncodeSettings settings)
    {
        var sample = SampleLevel.Of(guide);
        var lattice = Lattice.Find(sample);

        // Cuts are hard to hide in a smooth sample, so they get more room and a say in the search. A pattern's edges hide them.
        bool smooth = options.Seams == Seams.Cut && lattice == default && sample.IsSmooth();
        Recipe recipe = PatchGrid.Lay(guide.Width, guide.Height, lattice, smooth, options);
        new PatchSearch(sample, lattice, recipe, smooth, options.Seed, settings.Quality).PlaceAll(settings.Cancellation);
        if (options.Seams == Seams.Cut)
        {
            SeamCuts.Find(sample, recipe, settings);
        }

        return recipe;
    }
}
