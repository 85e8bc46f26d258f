namespace AssetPipeline.Reloading;

/// <summary>What has become of one asset since the build, whether or not it is loaded.</summary>
internal sealed class Edit
{
    private bool isSettled = true;
    private string? compilerLine, gameLine;

    /// <summary>A built file that the game has not tried yet.</summary>
    public byte[]? Untried { get; private set; }

    /// <summary>The newest built file that the game took. Null stands for the build's own.</summary>
    public byte[]? LastGood { get; private set; }

    /// <summary>What the user is told.</summary>
    public string[] Lines { get; private set; } = [];

    public void Receive(ReloadMessage message)
    {
        if (message.Kind == ReloadKind.Content)
        {
            (Untried, isSettled, compilerLine, gameLine) = (message.File, false, null, null);
            return;
        }

        (isSettled, compilerLine) = (true, message.Text.Length > 0 ? message.Text : null);

        // What the driver said of an earlier save is no longer the fault to mend.
        Report(message.Kind == ReloadKind.Failed ? null : gameLine);
    }

    /// <summary>The game has taken <see cref="Untried"/>, or <see cref="LastGood"/> again.</summary>
    public void Accept(string? warning)
    {
        (LastGood, Untried) = (Untried ?? LastGood, null);
        Lines = [];
        Report(warning);
    }

    public void Refuse(string error)
    {
        Untried = null;
        Report(error);
    }

    public void Report(string? line)
    {
        gameLine = line;
        if (isSettled)
        {
            Lines = [.. new[] { gameLine, compilerLine }.OfType<string>()];
        }
    }
}
