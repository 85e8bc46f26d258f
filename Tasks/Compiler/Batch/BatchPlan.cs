using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;

namespace AssetPipeline.Compiler.Batch;

/// <summary>Which file becomes which, settled before any is encoded.</summary>
/// <param name="Faults">The arguments and folders that gave no images.</param>
internal sealed record BatchPlan(IReadOnlyList<Conversion> Conversions, IReadOnlyList<(string Path, AssetException Fault)> Faults)
{
    /// <param name="arguments">Files, folders and wildcards.</param>
    /// <param name="outputFolder">Null puts each output beside its source.</param>
    /// <exception cref="AssetException">An output is an input, or that of two.</exception>
    public static BatchPlan Of(IEnumerable<string> arguments, string? outputFolder, ContainerFormat format)
    {
        List<Conversion> conversions = [];
        List<(string, AssetException)> faults = [];
        var search = new ImageSearch(
            outputFolder is null ? null : RealPath.Of(outputFolder), (folder, fault) => faults.Add((folder, fault)));
        foreach (string argument in arguments)
        {
            if (!ImageSearch.IsSearch(argument))
            {
                conversions.Add(Convert(argument, Path.GetFileName(argument)));
                continue;
            }

            int before = conversions.Count + faults.Count;
            (string root, IEnumerable<string> paths) = search.Find(argument);
            conversions.AddRange(paths.Select(path => Convert(Path.Join(root, path), path) with { WasFound = true }));
            if (conversions.Count + faults.Count == before)
            {
                faults.Add((
                    argument, new(OptionCodes.NoImages, Directory.Exists(argument) ? "The folder holds no images." : "No image matches.")));
            }
        }

        Resolved[] files = WithoutEarlierOutputs(
            [.. conversions.Select(conversion => new Resolved(conversion, RealPath.Of(conversion.Source), RealPath.Of(conversion.Output)))
                .DistinctBy(file => $"{file.Source}\0{file.Output}", RealPath.Comparer)]);
        RefuseClashes(files);
        if (files.Length == 0 && conversions.Count > 0)
        {
            faults.Add((
                conversions[0].Source,
                new(
                    OptionCodes.NoImages,
                    "Each image that was found is its own output, from an earlier run. Name another folder with -o.")));
        }

        return new([.. files.Select(file => file.Conversion)], faults);

        Conversion Convert(string source, string relative) =>
            new(source, Path.ChangeExtension(outputFolder is null ? source : Path.Join(outputFolder, relative), format.Extension()));
    }

    /// <summary>
    /// A found file that we wrote is no input if this run writes it again, or if its source is there too.
    /// Anyone else's stays, to be refused.
    /// </summary>
    private static Resolved[] WithoutEarlierOutputs(Resolved[] files)
    {
        HashSet<Resolved> ours = [.. files.Where(file =>
            file.Conversion.WasFound && ContainerFormats.Of(file.Source) is not null
                && ImageReader.Peek(file.Source, bytes => DdsFile.IsOurs(bytes) || Ktx2File.IsOurs(bytes)))];
        var outputs = files.Select(file => file.Output).ToHashSet(RealPath.Comparer);
        var outputsOfOriginals = files.Except(ours).Select(file => file.Output).ToHashSet(RealPath.Comparer);
        return
        [
            .. files.Where(file => !ours.Contains(file) || !(outputs.Contains(file.Source) || outputsOfOriginals.Contains(file.Output))),
        ];
    }

    private static void RefuseClashes(Resolved[] files)
    {
        var sources = files.Select(file => file.Source).ToHashSet(RealPath.Comparer);
        Dictionary<string, Conversion> writers = new(RealPath.Comparer);
        foreach ((Conversion conversion, _, string output) in files)
        {
            string? clash = sources.Contains(output)
                ? $"Its output '{conversion.Output}' is one of the inputs. Name another folder with -o."
                : !writers.TryAdd(output, conversion)
                    ? $"It and '{writers[output].Source}' would both become '{conversion.Output}'. Rename one, or encode them apart."
                : null;
            if (clash is not null)
            {
                throw new AssetException(OptionCodes.OutputClash, $"{clash} Nothing was written.") { File = conversion.Source };
            }
        }
    }

    private sealed record Resolved(Conversion Conversion, string Source, string Output);
}
