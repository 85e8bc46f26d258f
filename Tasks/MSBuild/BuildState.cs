using System.Text;

namespace AssetPipeline.MSBuild;

/// <summary>What an output was made from. Each of its claims is checked against the disk before it is believed.</summary>
/// <param name="Compiler">The hash of the compiler's files.</param>
/// <param name="Sources">The roles and names of the files that the project gave.</param>
/// <param name="Options">The metadata as written.</param>
/// <param name="Key">The options as the compiler understood them.</param>
/// <param name="Output">The hash of the built file.</param>
/// <param name="Inputs">The hash of every file that was read, including those that the compiler found for itself.</param>
internal sealed record Receipt(string Compiler, string Sources, string Options, string Key, string Output, IReadOnlyList<Input> Inputs)
{
    /// <summary>Stands for an output that is about to be written, so that it is known as ours even if the build is killed.</summary>
    public static readonly Receipt Unfinished = new("", "", "", "", "", []);

    public long GpuBytes { get; init; }

    /// <summary>For an output from a cache, the time of the encode that filled the cache.</summary>
    public TimeSpan EncodeTime { get; init; }
}

internal sealed record Input(string File, string Hash);

/// <summary>What one build tells the next. A file that fails its checksum is the same as none.</summary>
internal sealed class BuildState
{
    private const string Format = "AssetPipeline state 4";
    private const int ChecksumLength = ContentHash.Length;

    /// <summary>By the output's path.</summary>
    public Dictionary<string, Receipt> Receipts { get; } = [];

    public ContentHashes Hashes { get; } = new();

    /// <summary>
    /// Vouches for the record file: the hashes of its settings and of its content, or empty if the receipts have moved on.
    /// </summary>
    public string RecordSeal { get; set; } = "";

    public bool WasDamaged { get; private init; }

    public static BuildState Load(string file)
    {
        if (!File.Exists(file))
        {
            return new();
        }

        byte[] bytes = File.ReadAllBytes(file);
        int length = bytes.Length - ChecksumLength;
        using var reader = new BinaryReader(new MemoryStream(bytes));
        if (length <= 0 || Encoding.ASCII.GetString(bytes, length, ChecksumLength) != ContentHash.Of(bytes, length)
            || reader.ReadString() != Format)
        {
            return new() { WasDamaged = true };
        }

        var state = new BuildState { RecordSeal = reader.ReadString() };
        state.Hashes.Load(reader);
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            string path = reader.ReadString();
            var inputs = new Input[reader.ReadInt32()];
            for (int i = 0; i < inputs.Length; i++)
            {
                inputs[i] = new(reader.ReadString(), reader.ReadString());
            }

            state.Receipts[path] = new(
                reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString(), inputs)
            {
                GpuBytes = reader.ReadInt64(),
                EncodeTime = new(reader.ReadInt64()),
            };
        }

        return state;
    }

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Fields.Utf8);
        writer.Write(Format);
        writer.Write(RecordSeal);
        Hashes.Save(writer);
        writer.Write(Receipts.Count);
        foreach (KeyValuePair<string, Receipt> pair in Receipts)
        {
            Receipt receipt = pair.Value;
            writer.Write(pair.Key);
            writer.Write(receipt.Inputs.Count);
            foreach (Input input in receipt.Inputs)
            {
                writer.Write(input.File);
                writer.Write(input.Hash);
            }

            Array.ForEach([receipt.Compiler, receipt.Sources, receipt.Options, receipt.Key, receipt.Output], writer.Write);
            writer.Write(receipt.GpuBytes);
            writer.Write(receipt.EncodeTime.Ticks);
        }

        writer.Write(Encoding.ASCII.GetBytes(ContentHash.Of(stream.GetBuffer(), (int)stream.Length)));
        return stream.ToArray();
    }
}
