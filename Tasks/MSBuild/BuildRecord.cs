namespace AssetPipeline.MSBuild;

/// <summary>Keeps the list of all assets that <c>assetpipe</c> reads when there is no MSBuild to ask: for reports and hot reload.</summary>
internal sealed class BuildRecord(AssetPlan plan, WorkFolder work, BuildState state, CompilerSettings compiler)
{
    /// <summary>Call this before a receipt changes. A build that is then killed leaves the next one to write the record.</summary>
    public void Invalidate() => state.RecordSeal = "";

    /// <summary>Returns whether the state changed. A record that still holds costs one look at its stamp.</summary>
    /// <param name="failed">The outputs that are still out of date.</param>
    public bool Update(ISet<string> failed)
    {
        var writer = new JobWriter(plan.Project, work, compiler);
        string settings = ContentHash.Of(writer.ToBytes());
        if (failed.Count == 0 && state.RecordSeal == settings + state.Hashes.Of(work.Record))
        {
            return false;
        }

        foreach (Asset asset in plan.Assets)
        {
            state.Receipts.TryGetValue(asset.Path, out Receipt? receipt);
            writer.AddOutcome(asset, receipt, failed.Contains(asset.Path));
        }

        work.WriteIfChanged(work.Record, writer.ToBytes());

        // An asset whose missing source comes back is good again without being built.
        state.RecordSeal = failed.Count == 0 ? settings + state.Hashes.Of(work.Record) : "";
        return true;
    }
}
