namespace AssetPipeline.Reloading;

internal enum ReloadKind : byte
{
    /// <summary>A built file to show. Its source may be half written, so what is wrong with it is not reported yet.</summary>
    Content,

    /// <summary>The source of the last content is finished. The text is a warning, or empty.</summary>
    Settled,

    /// <summary>The source is finished and gave no content. The text is the error.</summary>
    Failed,

    /// <summary>Every source has been compared with the build, and the compiler is warm.</summary>
    Ready,
}

/// <summary>What <c>assetpipe watch</c> tells the game on its standard output, after <see cref="Greeting"/>.</summary>
/// <param name="Kind">What has happened.</param>
/// <param name="Path">An <see cref="AssetHandle.Path"/>, or a record's path for a fault of the whole project.</param>
/// <param name="Text">One line for the user.</param>
/// <param name="File">The bytes of a built file.</param>
internal sealed record ReloadMessage(ReloadKind Kind, string Path = "", string Text = "", byte[]? File = null)
{
    /// <summary>It changes when the messages do, as a library may have been built by another version than the game.</summary>
    public static ReadOnlySpan<byte> Greeting => "assetpipe watch 1\n"u8;

    /// <exception cref="EndOfStreamException">The other end has gone.</exception>
    public static ReloadMessage Read(BinaryReader reader)
    {
        var message = new ReloadMessage(
            (ReloadKind)reader.ReadByte(), reader.ReadString(), reader.ReadString(), new byte[reader.ReadInt32()]);
        reader.BaseStream.ReadExactly(message.File);
        return message;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)Kind);
        writer.Write(Path);
        writer.Write(Text);
        writer.Write(File?.Length ?? 0);
        writer.Write(File ?? []);
        writer.Flush();
    }
}
