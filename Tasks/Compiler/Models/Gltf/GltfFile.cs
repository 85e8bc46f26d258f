using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>The two containers of glTF: JSON text, and GLB's chunks.</summary>
internal static class GltfFile
{
    private const int HeaderSize = 12, ChunkHeaderSize = 8, Version = 2;

    /// <summary>Whether a file that starts so is meant to be glTF.</summary>
    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.StartsWith("glTF"u8) || WithoutMark(start).TrimStart(" \t\r\n"u8) is [(byte)'{', ..];

    /// <summary>Reads no more of a GLB than its JSON.</summary>
    public static JsonObject ReadJson(Stream file)
    {
        byte[] header = new byte[HeaderSize + ChunkHeaderSize];
        file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        bool isGlb = header.AsSpan().StartsWith("glTF"u8);
        file.Position = isGlb ? Math.Min(header.Length, file.Length) : 0;
        byte[] text = new byte[Math.Min(
            file.Length - file.Position, isGlb ? BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(HeaderSize)) : Array.MaxLength)];
        file.ReadExactly(text);
        return Parse(text);
    }

    public static (JsonObject Root, ReadOnlyMemory<byte>? Binary) Split(ReadOnlyMemory<byte> file)
    {
        if (!file.Span.StartsWith("glTF"u8))
        {
            return (Parse(file.Span), null);
        }

        long length = file.Length < HeaderSize ? HeaderSize : BinaryPrimitives.ReadUInt32LittleEndian(file.Span[8..]);
        if (length > file.Length)
        {
            throw ModelFault.Truncated($"the file has {file.Length} bytes, and should have {length}");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(file.Span[4..]) is not Version and var version)
        {
            throw ModelFault.Unsupported($"GLB version {version}", "Export the model as glTF 2.0.");
        }

        JsonObject? root = null;
        ReadOnlyMemory<byte>? binary = null;
        for (ReadOnlyMemory<byte> rest = file[HeaderSize..]; rest.Length >= ChunkHeaderSize && file.Length - rest.Length < length;)
        {
            uint size = BinaryPrimitives.ReadUInt32LittleEndian(rest.Span);
            ReadOnlyMemory<byte> chunk = size <= rest.Length - ChunkHeaderSize
                ? rest.Slice(ChunkHeaderSize, (int)size)
                : throw ModelFault.Truncated("a chunk runs past the end of the file");
            root ??= rest.Span[4..].StartsWith("JSON"u8) ? Parse(chunk.Span) : null;
            if (rest.Span[4..].StartsWith("BIN\0"u8))
            {
                binary ??= chunk;
            }

            rest = rest[(ChunkHeaderSize + chunk.Length)..];
        }

        return (root ?? throw ModelFault.Damaged("it has no JSON chunk"), binary);
    }

    public static byte[] Join(JsonObject root, ReadOnlySpan<byte> binary)
    {
        byte[] json = Encoding.UTF8.GetBytes(root.ToJsonString());
        byte[] file = new byte[HeaderSize + ChunkSize(json) + (binary.IsEmpty ? 0 : ChunkSize(binary))];
        "glTF"u8.CopyTo(file);
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(4), Version);
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(8), file.Length);
        WriteChunk(file.AsSpan(HeaderSize, ChunkSize(json)), "JSON"u8, json, (byte)' ');
        if (!binary.IsEmpty)
        {
            WriteChunk(file.AsSpan(HeaderSize + ChunkSize(json)), "BIN\0"u8, binary, 0);
        }

        return file;
    }

    private static int ChunkSize(ReadOnlySpan<byte> content) => ChunkHeaderSize + ((content.Length + 3) & ~3);

    private static void WriteChunk(Span<byte> chunk, ReadOnlySpan<byte> type, ReadOnlySpan<byte> content, byte padding)
    {
        BinaryPrimitives.WriteInt32LittleEndian(chunk, chunk.Length - ChunkHeaderSize);
        type.CopyTo(chunk[4..]);
        content.CopyTo(chunk[ChunkHeaderSize..]);
        chunk[(ChunkHeaderSize + content.Length)..].Fill(padding);
    }

    private static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> text) => text.StartsWith(Encoding.UTF8.Preamble) ? text[3..] : text;

    private static JsonObject Parse(ReadOnlySpan<byte> bytes)
    {
        // Decoding first turns a name in an old code page into replacement characters, where the parser would throw.
        string text = Encoding.UTF8.GetString(WithoutMark(bytes).TrimEnd((byte)0));
        try
        {
            using var json = JsonDocument.Parse(
                text, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return Copy(json.RootElement.Clone(), isFreeForm: false) as JsonObject ?? throw ModelFault.UnknownFormat();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw ModelFault.Damaged(
                $"its JSON is not valid. {fault.Message.Split(" LineNumber")[0]}", (int)((fault as JsonException)?.LineNumber + 1 ?? 0));
        }
    }

    /// <summary>
    /// Leaves out the nulls and empty arrays that some exporters write for what is absent. Of two members with one name, the last holds.
    /// </summary>
    private static JsonNode? Copy(JsonElement element, bool isFreeForm)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Array:
                return new JsonArray([.. element.EnumerateArray().Select(item => Copy(item, isFreeForm))]);
            case JsonValueKind.Object:
                var copy = new JsonObject();
                foreach (JsonProperty member in element.EnumerateObject())
                {
                    JsonNode? value = Copy(member.Value, isFreeForm || member.Name is "extras" or "extensions");
                    if (isFreeForm || value is not (null or JsonArray { Count: 0 }))
                    {
                        copy[member.Name] = value;
                    }
                }

                return copy;
            case JsonValueKind.String:
                return element.GetString();
            case JsonValueKind.Number when !isFreeForm && !element.TryGetInt32(out _)
                && element.TryGetDouble(out double number) && number == (int)number:
                // Such as 1.0 for an index, which other readers refuse.
                return (int)number;
            default:
                return JsonValue.Create(element);
        }
    }
}
