using System.Numerics;

namespace AssetPipeline.Compiler.Models.Obj;

/// <summary>An image of a material, with the options before its name.</summary>
internal sealed record MtlMap(string Reference, string Folder)
{
    public Vector2 Offset { get; init; }

    public Vector2 Scale { get; init; } = Vector2.One;

    public bool Clamp { get; init; }

    public float Strength { get; init; } = 1;

    public static MtlMap Parse(string text, string folder)
    {
        var map = new MtlMap("", folder);
        while (ObjLine.FirstWord(text) is (['-', _, ..] option, { Length: > 0 } rest))
        {
            (string first, text) = ObjLine.FirstWord(rest);
            List<float> numbers = [ObjLine.Parse(first) is float given && float.IsFinite(given) ? given : 0];
            while (numbers.Count < (option is "-o" or "-s" or "-t" ? 3 : option is "-mm" ? 2 : 1)
                && ObjLine.FirstWord(text) is (var word, { Length: > 0 } after)
                && ObjLine.Parse(word) is float number && float.IsFinite(number))
            {
                numbers.Add(number);
                text = after;
            }

            map = option switch
            {
                "-o" => map with { Offset = new(numbers[0], numbers.ElementAtOrDefault(1)) },
                "-s" => map with { Scale = new(numbers[0], numbers.Count > 1 ? numbers[1] : 1) },
                "-clamp" => map with { Clamp = first == "on" },
                "-bm" => map with { Strength = numbers[0] },
                _ => map,
            };
        }

        return map with { Reference = text.Trim('"') };
    }

    public string Locate() => ModelFiles.Locate(Reference, Folder, isUri: false);
}
