using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Watching;

/// <summary>Runs a little of each kind of work that the project has, so that the first save does not wait for the JIT.</summary>
internal static class WarmUp
{
    private const int Side = 64, MostOptions = 8;
    private const long LongestFile = 8 << 20;

    public static Thread Start(AssetRecipe[] recipes)
    {
        var thread = new Thread(() => Run(recipes)) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static void Run(AssetRecipe[] recipes)
    {
        AssetRecipe[] textures = Array.FindAll(recipes, recipe => recipe.Job.Kind == "texture");
        Try(SmallestOfEachFormat(textures), recipe => ImageReader.Read(recipe.Job.File, allowOversize: true, CancellationToken.None));
        Try(textures.DistinctBy(recipe => string.Join(' ', recipe.Job.Metadata)).Take(MostOptions), Encode);
        Try(recipes.Where(recipe => recipe.IsProgram).Take(2), recipe =>
        {
            BuildStep step = recipe.Step();
            recipe.ListInputs(step, new());
            byte[] file = step.Run(new()).Bytes;
            new ShaderContract(recipe.Job.Name, file).Fit(file);
        });
        Try(SmallestOfEachFormat(recipes.Where(recipe => recipe.Job.Kind == "model")), recipe =>
        {
            if (ModelReader.ListFiles(recipe.Job.File, ModelOptions.Parse(recipe.Job.Metadata).From(recipe.Project.ProjectFolder))
                .Sum(LengthOf) <= LongestFile)
            {
                StandIn.Make(recipe, new() { Threads = 1 });
            }
        });
    }

    private static long LengthOf(string file) => FileMark.Of(file)?.Length ?? LongestFile + 1;

    private static IEnumerable<AssetRecipe> SmallestOfEachFormat(IEnumerable<AssetRecipe> recipes) => recipes
        .GroupBy(recipe => Path.GetExtension(recipe.Job.File), StringComparer.OrdinalIgnoreCase)
        .Select(format => format.MinBy(recipe => LengthOf(recipe.Job.File))!)
        .Where(recipe => LengthOf(recipe.Job.File) <= LongestFile);

    // A save waits for the real encode or for one of the stand-ins, depending on the size that it has then.
    private static void Encode(AssetRecipe recipe)
    {
        TextureOptions own = TextureOptions.Parse(recipe.Job.Metadata);
        TextureOptions[] standIns = [StandIn.Options(own, StandIn.PlainTexels), StandIn.Options(own, StandIn.PlainTexels + 1)];
        foreach (TextureOptions options in StandIn.IsWorthMaking(recipe.Job, recipe.Step()) ? standIns
            : StandIn.IsSlow(own) ? [.. standIns, own]
            : [own])
        {
            TextureFile.Write(TextureCompiler.Compile(Noise(alpha: 0xFF000000), options, new EncodeSettings()));
            TextureFile.Write(TextureCompiler.Compile(Noise(alpha: 0), options, new EncodeSettings()));
        }
    }

    private static Raster Noise(uint alpha)
    {
        var image = new Raster(Side, Side);
        for (int i = 0; i < image.Texels.Length; i++)
        {
            image.Texels[i] = ((uint)i * 0x9E3779B1) | alpha;
        }

        return image;
    }

    private static void Try(IEnumerable<AssetRecipe> recipes, Action<AssetRecipe> work)
    {
        foreach (AssetRecipe recipe in recipes)
        {
            try
            {
                work(recipe);
            }
            catch (Exception)
            {
                // Nothing depends on the result, and a source that is broken is reported by its own attempt.
            }
        }
    }
}
