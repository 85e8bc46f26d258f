using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Encoders.Warp;

namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>A primitive's use of an image.</summary>
internal sealed record Reading(GltfPrimitive Primitive, TextureSlot Slot, int Image)
{
    /// <summary>Equal for readings through the same UVs.</summary>
    public (GltfPrimitive Primitive, string Set) Uvs { get; } = (Primitive, Slot.UvSet);
}

/// <summary>Images that must share one warp, because some UVs read two of them, with all that read them.</summary>
/// <param name="Images">A base colour comes first, if there is one.</param>
/// <param name="Readings">None, for an image that no mesh is known to show.</param>
internal sealed record ImageGroup(int[] Images, Reading[] Readings)
{
    /// <param name="follows">Whether an image must follow the UVs. One of a single colour need not.</param>
    public static IReadOnlyList<ImageGroup> Of(GltfDocument document, Func<int, bool> follows)
    {
        TextureSlot[][] slots = [.. document.Root.Children("materials").Select(material => TextureSlot.Of(document, material))];
        Reading[] readings =
        [
            .. document.Primitives.SelectMany(primitive => primitive.Materials.SelectMany(material => slots[material])
                .Where(slot => slot.Image is int image && follows(image)).Select(slot => new Reading(primitive, slot, slot.Image!.Value))),
        ];
        var sets = new DisjointSets(document.Images.Count);
        foreach (IGrouping<(GltfPrimitive, string), Reading> sharers in readings.GroupBy(reading => reading.Uvs))
        {
            foreach (Reading reading in sharers)
            {
                sets.Join(sharers.First().Image, reading.Image);
            }
        }

        ILookup<int, Reading> bySet = readings.OrderBy(reading => !reading.Slot.IsBaseColor)
            .ThenBy(reading => reading.Slot.Usage)
            .ToLookup(reading => sets.Root(reading.Image));
        return
        [
            .. Enumerable.Range(0, document.Images.Count).Where(follows).GroupBy(sets.Root)
                .Select(set => new ImageGroup([.. bySet[set.Key].Select(reading => reading.Image).Union(set)], [.. bySet[set.Key]])),
        ];
    }

    /// <summary>What notes call it.</summary>
    public string Describe(GltfDocument document)
    {
        const int MostNames = 3;
        string[] names = [.. Readings.Select(reading => reading.Slot.Material).Distinct()
            .Select(material => material.Text("name") is { Length: > 0 } name ? $"'{name}'" : $"{material.GetElementIndex()}")];
        return names.Length switch
        {
            0 => $"Image {document.Images[Images[0]].Name}",
            1 => $"Material {names[0]}",
            <= MostNames => $"Materials {string.Join(", ", names)}",
            _ => $"Materials {string.Join(", ", names.Take(MostNames))} and {names.Length - MostNames} more",
        };
    }

    /// <summary>Why moving the UVs would change the picture, wherever they lie; or null.</summary>
    public string? Obstacle(GltfDocument document)
    {
        HashSet<JsonObject> animated = [.. MaterialsWithAnimatedTransforms(document)];
        return Readings.Length == 0 ? "no mesh is known to show it"
            : Readings.Any(reading => reading.Slot.IsNearest)
                ? "an image is magnified with the nearest filter, as palettes and pixel art are"
            : Readings.Any(reading => reading.Slot.Name.StartsWith("matcap", StringComparison.OrdinalIgnoreCase))
                ? "a matcap is not read through UVs"
            : Readings.Any(reading => reading.Primitive.Mode < GltfPrimitive.Triangles) ? "points or lines show an image"
            : Readings.FirstOrDefault(reading => !reading.Primitive.Attributes.ContainsKey(reading.Uvs.Set)) is { } bare
                ? $"a primitive has no {bare.Uvs.Set}"
            : Readings.Any(reading => reading.Primitive.Targets.Any(target => target.ContainsKey(reading.Uvs.Set)))
                ? "a morph target moves the UVs"
            : Readings.Any(reading => animated.Contains(reading.Slot.Material)) ? "a texture transform is animated"
            : Differ(reading => (reading.Primitive, reading.Image), reading => reading.Uvs.Set)
                ? "an image is read through different UV sets"
            : Differ(reading => reading.Uvs, reading => reading.Slot.Transform) ? "one UV set is read through different texture transforms"
            : Differ(reading => reading.Image, reading => reading.Slot.Wraps) ? "an image is read with different wrap modes"
            : Readings.Any(reading => reading.Slot.Usage == Textures.Usage.Normal
                && reading.Primitive.Targets.Length > 0 && !reading.Primitive.Attributes.ContainsKey("NORMAL"))
                ? "a morphed mesh has a normal map and no normals"
            : null;
    }

    private static IEnumerable<JsonObject> MaterialsWithAnimatedTransforms(GltfDocument document)
    {
        string[] pointers = [.. document.Root.Children("animations").SelectMany(animation => animation.Children("channels"))
            .Select(channel => channel.Child("target").Extension("KHR_animation_pointer").Text("pointer") ?? "")
            .Where(pointer => pointer.Contains(TextureSlot.TransformExtension, StringComparison.Ordinal))];
        return document.Root.Children("materials").Where((_, index) =>
            pointers.Any(pointer => pointer.StartsWith($"/materials/{index}/", StringComparison.Ordinal)));
    }

    private bool Differ<TKey, TValue>(Func<Reading, TKey> within, Func<Reading, TValue> value) =>
        Readings.GroupBy(within, value).Any(values => values.Distinct().Skip(1).Any());
}
