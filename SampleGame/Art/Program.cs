using SampleGame.Art;

var hills = new Lazy<Hills>();
Dictionary<string, Action<string>> files = new()
{
    ["Maps/valley.png"] = path => new ValleyMap().Draw().Save(path),
    ["Pictures/lake.png"] = path => Landscape.Draw().Save(path),
    ["Ground/pebbles.png"] = path => new Pebbles().Albedo().Save(path),
    ["Ground/pebbles_normal.png"] = path => new Pebbles().Normals().Save(path),
    ["Ground/pebbles_roughness.png"] = path => new Pebbles().Roughness().Save(path),
    ["Sprites/sheet.png"] = path => SpriteSheet.Draw().Save(path),
    ["Sprites/cloud.png"] = path => Cloud.Draw().Save(path),
    ["Fonts/mono.png"] = path => StrokeFont.DrawAtlas().Save(path),
    ["Models/toadstool.png"] = path => Toadstool.Atlas().Save(path),
    ["Models/toadstool.obj"] = Toadstool.Save,
    ["Models/mouse.obj"] = path => Props.Mouse().Save(path),
    ["Models/mushroom.obj"] = path => Props.Mushroom().Save(path),
    ["Models/scenery.obj"] = path => Props.Scenery().Save(path),
    ["Backdrop/sky.png"] = path => Dusk.Sky().Save(path),
    ["Backdrop/hills.png"] = path => hills.Value.Colors().Save(path),
    ["Backdrop/skyline.png"] = path => hills.Value.Mask().Save(path),
    ["Backdrop/ripples.png"] = path => Trinkets.Ripples().Save(path),
    ["Ground/layout.png"] = path => GladePlan.Layout().Save(path),
    ["Foliage/plants.png"] = path => Foliage.Plants().Save(path),
    ["Foliage/pine.png"] = path => Foliage.Pine().Save(path),
    ["Hud/minimap.png"] = path => GladePlan.Map().Save(path),
    ["Hud/icons.png"] = path => Trinkets.Icons().Save(path),
    ["Hud/portrait.png"] = path => Trinkets.Portrait().Save(path),
};

if (args.Length == 0 || args[0].StartsWith('-') || args.Skip(1).Except(files.Keys).Any())
{
    Console.Error.WriteLine($"usage: SampleGame.Art FOLDER [FILE...]\nfiles: {string.Join(' ', files.Keys)}");
    return 2;
}

foreach (string name in args.Length > 1 ? args[1..] : [.. files.Keys])
{
    string path = Path.Combine(args[0], name);
    files[name](path);
    Console.WriteLine(path);
}

return 0;
