namespace AssetPipeline.MSBuild;

/// <summary>An asset that must go to the compiler.</summary>
/// <param name="Stamps">The known inputs as they were before the compiler read them.</param>
/// <param name="KeyOfOutput">Set if only the metadata changed: the output is still good if the new metadata has this key too.</param>
internal sealed record StaleAsset(Asset Asset, string Reason, Dictionary<string, FileStamp?> Stamps, string KeyOfOutput);

/// <summary>Decides from content, options and the compiler's version whether an output still holds.</summary>
internal sealed class Staleness(ProjectFolder project, WorkFolder work, BuildState state, string compiler)
{
    private readonly DateTime began = DateTime.UtcNow;
    private readonly string version = VersionOf(compiler, state.Hashes);

    /// <summary>Null if the asset is up to date.</summary>
    /// <exception cref="UnreadableFileException">One of the asset's files cannot be read.</exception>
    public StaleAsset? Check(Asset asset)
    {
        state.Receipts.TryGetValue(asset.Path, out Receipt? receipt);
        string? reason = receipt is null
            ? (state.WasDamaged ? "the record of the last build is damaged" : "it is new")
            : Compare(asset, receipt);
        if (reason is null && receipt!.Options == asset.Options)
        {
            return null;
        }

        var stamps = new Dictionary<string, FileStamp?>();
        foreach (string file in asset.Inputs)
        {
            stamps[file] = FileStamp.Of(file);
            state.Hashes.Of(file);
        }

        return new(asset, reason ?? "its options changed", stamps, reason is null ? receipt!.Key : "");
    }

    /// <summary>The receipt for an output that the compiler has just written.</summary>
    public Receipt Record(StaleAsset built, string key, IEnumerable<string> extraInputs)
    {
        Asset asset = built.Asset;
        List<Input> inputs =
            [.. asset.Inputs.Concat(extraInputs).Distinct().Select(file => new Input(project.Shorten(file), HashIfUntouched(built, file)))];
        return new(version, SourcesOf(asset), asset.Options, key, state.Hashes.Of(work.OutputOf(asset.Path)), inputs);
    }

    private static string VersionOf(string compiler, ContentHashes hashes)
    {
        string folder = Path.GetDirectoryName(compiler);
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.dll") : [];
        Array.Sort(files, StringComparer.Ordinal);
        byte[] list = Fields.Utf8.GetBytes(string.Concat(files.Select(hashes.Of)));
        return ContentHash.Of(list);
    }

    // A file that was saved during the encode gets no hash, since either version may be in the output.
    private string HashIfUntouched(StaleAsset built, string file)
    {
        string hash = state.Hashes.Of(file);
        FileStamp? now = FileStamp.Of(file);
        bool untouched = built.Stamps.TryGetValue(file, out FileStamp? before) ? before == now : now?.IsSettled(began) != false;
        return untouched || now is { Written: 0 } ? hash : "";
    }

    private string? Compare(Asset asset, Receipt receipt)
    {
        if (receipt.Output.Length == 0)
        {
            return "its last build did not finish";
        }

        if (receipt.Sources != SourcesOf(asset))
        {
            return "it is made from other files";
        }

        foreach (Input input in receipt.Inputs)
        {
            if (state.Hashes.Of(project.FullPath(input.File)) != input.Hash)
            {
                return input.File == asset.Name ? "its content changed" : $"{input.File} changed";
            }
        }

        string output = state.Hashes.Of(work.OutputOf(asset.Path));
        if (output != receipt.Output)
        {
            return output == ContentHash.Absent ? "its output is missing" : "its output was altered";
        }

        return receipt.Compiler == version ? null : "the encoder changed";
    }

    private string SourcesOf(Asset asset) =>
        string.Join("\n", asset.Sources.Select(source => $"{source.Role} {project.Shorten(source.File)}"));
}
