namespace AssetPipeline.Compiler;

/// <summary>A fault in what the user gave us. It is shown as one line, with the file, and never as a stack trace.</summary>
/// <param name="code">A stable code, listed under docs/errors.</param>
/// <param name="message">The cause, and the way out if there is one.</param>
internal sealed class AssetException(string code, string message) : Exception(message)
{
    public string Code { get; } = code;

    /// <summary>The file at fault, if it is not the item's own.</summary>
    public string? File { get; init; }

    /// <summary>From 1, or 0 if the fault has no place in the file.</summary>
    public int Line { get; init; }

    public int Column { get; init; }

    /// <summary>A coded error for any exception, including one that is our own fault.</summary>
    public static AssetException From(Exception exception) => exception switch
    {
        AssetException coded => coded,
        OutOfMemoryException => new(OptionCodes.OutOfMemory, "There is not enough memory for this file. Set MaxSize, or free some memory."),
        _ => new(
            OptionCodes.Internal,
            "AssetPipeline has a fault; please report it with this file. "
                + $"{exception.GetType().Name} in {exception.TargetSite?.Name}: {exception.Message}"),
    };

    /// <summary>The error in the form that MSBuild and editors recognise.</summary>
    public string Format(string itemFile) =>
        $"{File ?? itemFile}{(Line > 0 ? $"({Line},{Column})" : "")}: error {Code}: {Message.ReplaceLineEndings(" ")}";
}
