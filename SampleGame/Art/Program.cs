using SampleGame.Art;

Dictionary<string, Func<Picture>> pictures = new()
{
    ["Maps/valley.png"] = () => new ValleyMap().Draw(),
    ["Pictures/lake.png"] = Landscape.Draw,
    ["Ground/pebbles.png"] = () => new Pebbles().Albedo(),
    ["Ground/pebbles_normal.png"] = () => new Pebbles().Normals(),
    ["Ground/pebbles_roughness.png"] = () => new Pebbles().Roughness(),
    ["Sprites/sheet.png"] = SpriteSheet.Draw,
    ["Sprites/cloud.png"] = Cloud.Draw,
    ["Fonts/mono.png"] = StrokeFont.DrawAtlas,
};

if (args.Length == 0 || args[0].StartsWith('-') || args.Skip(1).Except(pictures.Keys).Any())
{
    Console.Error.WriteLine($"usage: SampleGame.Art FOLDER [PICTURE...]\npictures: {string.Join(' ', pictures.Keys)}");
    return 2;
}

foreach (string name in args.Length > 1 ? args[1..] : [.. pictures.Keys])
{
    string path = Path.Combine(args[0], name);
    pictures[name]().Save(path);
    Console.WriteLine(path);
}

return 0;
