using System.Diagnostics;

namespace AssetPipeline.Compiler.Batch;

/// <summary>
/// A line on standard error that stays under all others, if that is a terminal. It needs only a carriage return of the terminal.
/// Any thread may call it.
/// </summary>
internal sealed class ProgressBar
{
    private const int Cells = 24, UsualColumns = 80;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private bool isOn = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private (double Share, string Caption) state;
    private int shown;

    /// <summary>A file's name may hold anything.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    /// <summary>Writes whole lines above the bar.</summary>
    public void Print(TextWriter writer, params IEnumerable<string> lines)
    {
        lock (gate)
        {
            Replace("");
            foreach (string line in lines)
            {
                writer.WriteLine(Printable(line));
            }

            Draw();
        }
    }

    /// <param name="share">From 0 to 1.</param>
    public void Show(double share, string caption)
    {
        lock (gate)
        {
            state = (share, caption);
            Draw();
        }
    }

    public void Remove()
    {
        lock (gate)
        {
            Replace("");
            isOn = false;
        }
    }

    private void Draw()
    {
        if (!isOn || state.Caption is null)
        {
            return;
        }

        // A line that wraps could not be erased. Any letter beyond the alphabets may take two columns.
        int filled = (int)(state.Share * Cells), room = (Console.WindowWidth is > 0 and int columns ? columns : UsualColumns) - 1;
        string line =
            $"[{new string('#', filled)}{new string('-', Cells - filled)}] {(int)(state.Share * 100),3}% "
                + $" {(int)clock.Elapsed.TotalMinutes}:{clock.Elapsed.Seconds:00}  {state.Caption}";
        Replace(string.Concat(Printable(line).EnumerateRunes().TakeWhile(letter => (room -= letter.Value < 0x1100 ? 1 : 2) >= 0)));
    }

    private void Replace(string line)
    {
        int width = line.EnumerateRunes().Sum(letter => letter.Value < 0x1100 ? 1 : 2);
        if (shown + width > 0)
        {
            Console.Error.Write($"\r{line}{new string(' ', Math.Max(0, shown - width))}{(width == 0 ? "\r" : "")}");
        }

        shown = width;
    }
}
