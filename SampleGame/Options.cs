using System.Globalization;

namespace SampleGame;

/// <summary>The command line.</summary>
internal sealed record Options
{
    public static string Usage => $"""
        usage: SampleGame [OPTION...]
          --scene NAME        the first scene: {string.Join(", ", Game.SceneNames)}
          --set NAME=VALUE    a part of that scene's state, such as zoom=4; may be repeated
          --size WxH          in pixels; 1280x720 by default
          --screenshot FILE   write a PNG and open no window
          --frames N          stop after N frames; a screenshot shows the last, at 60 a second
          --list-textures     with --screenshot, print the game's textures: name, codec and GPU bytes
        """;

    public string Scene { get; private init; } = Game.SceneNames[0];

    public Settings Settings { get; } = new();

    public (int Width, int Height) Size { get; private init; } = (1280, 720);

    public string? Screenshot { get; private init; }

    public int? Frames { get; private init; }

    public bool ListTextures { get; private init; }

    public bool Help { get; private init; }

    public static Options Parse(string[] arguments)
    {
        var options = new Options();
        var words = new Queue<string>(arguments);
        while (words.TryDequeue(out string? flag))
        {
            string Value() =>
                words.TryDequeue(out string? value) && value != "" ? value : throw new UsageException($"{flag} needs a value.");

            switch (flag)
            {
                case "--scene": options = options with { Scene = Value() }; break;
                case "--set": options.Settings.Add(Value()); break;
                case "--size": options = options with { Size = ParseSize(Value()) }; break;
                case "--screenshot": options = options with { Screenshot = Value() }; break;
                case "--frames": options = options with { Frames = ParseCount(Value(), int.MaxValue) }; break;
                case "--list-textures": options = options with { ListTextures = true }; break;
                case "--help" or "-h": return options with { Help = true };
                default: throw new UsageException($"There is no option {flag}.");
            }
        }

        if (options is { ListTextures: true, Screenshot: null })
        {
            throw new UsageException("--list-textures goes with --screenshot.");
        }

        return Game.SceneNames.Contains(options.Scene) ? options : throw new UsageException($"There is no scene '{options.Scene}'.");
    }

    private static (int, int) ParseSize(string text) => text.Split('x') is [string width, string height]
        ? (ParseCount(width, 8192), ParseCount(height, 8192))
        : throw new UsageException($"'{text}' is not a size such as 1280x720.");

    private static int ParseCount(string text, int most) => int.TryParse(text, CultureInfo.InvariantCulture, out int count)
        && count >= 1 && count <= most
        ? count
        : throw new UsageException($"'{text}' is not a whole number from 1 to {most}.");
}
