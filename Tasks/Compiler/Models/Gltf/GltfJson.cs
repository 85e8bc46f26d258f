using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>Typed reads of glTF's JSON. An absent member reads as null or empty, and one of the wrong type is a coded error.</summary>
internal static class GltfJson
{
    public static JsonObject? Child(this JsonObject? owner, string key) =>
        owner?[key] is { } node ? node as JsonObject ?? throw Wrong(node, "an object") : null;

    public static JsonObject? Extension(this JsonObject? owner, string name) => owner.Child("extensions").Child(name);

    public static JsonArray List(this JsonObject? owner, string key) =>
        owner?[key] is { } node ? node as JsonArray ?? throw Wrong(node, "an array") : [];

    public static JsonObject[] Children(this JsonObject? owner, string key) =>
        [.. owner.List(key).Select(item => item as JsonObject ?? throw Wrong(owner![key]!, "an array of objects"))];

    public static string? Text(this JsonObject? owner, string key) =>
        owner?[key] is not { } node ? null : node.GetValueKind() == JsonValueKind.String ? (string?)node : throw Wrong(node, "a string");

    public static int? Whole(this JsonObject? owner, string key) => owner?[key]?.Whole();

    public static int Whole(this JsonNode node) =>
        node.Number() is var value && value == Math.Floor(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw Wrong(node, "a whole number");

    /// <summary>A length, an offset or a code. Without a fallback it is required.</summary>
    public static int Natural(this JsonObject owner, string key, int? fallback = null) =>
        (owner.Whole(key) ?? fallback) is int value and >= 0
            ? value
            : throw ModelFault.Damaged($"{owner.Place()}.{key} is missing or negative");

    public static int[] Wholes(this JsonObject? owner, string key) => [.. owner.List(key).Select(item => (item ?? owner![key]!).Whole())];

    public static double Number(this JsonNode node) =>
        node.GetValueKind() != JsonValueKind.Number ? throw Wrong(node, "a number")
        : double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture) is var value && float.IsFinite((float)value) ? value
        : throw ModelFault.NotFinite(node.Place());

    /// <summary>As many numbers as the fallback has.</summary>
    public static float[] Numbers(this JsonObject? owner, string key, params float[] fallback) =>
        owner?[key] is not { } node ? fallback
        : node is JsonArray list && list.Count == fallback.Length ? [.. list.Select(item => (float)(item ?? list).Number())]
        : throw Wrong(node, $"{fallback.Length} numbers");

    public static JsonArray ArrayOf(params float[] values) => [.. values.Select(value => (JsonNode)value)];

    /// <summary>The member, which is added if it is absent.</summary>
    public static JsonObject Ensure(this JsonObject owner, string key) => owner.Child(key) ?? (JsonObject)(owner[key] = new JsonObject());

    /// <returns>The item's index.</returns>
    public static int Append(this JsonObject owner, string key, JsonNode item)
    {
        JsonArray list = (owner[key] ??= new JsonArray()).AsArray();
        list.Add(item);
        return list.Count - 1;
    }

    public static void RemoveExtension(this JsonObject owner, string name)
    {
        if (owner.Child("extensions") is { } extensions && extensions.Remove(name) && extensions.Count == 0)
        {
            owner.Remove("extensions");
        }
    }

    /// <summary>The node if it is an object, and all objects under it, except in extras, which may hold anything.</summary>
    public static IEnumerable<JsonObject> Objects(this JsonNode? node) => node switch
    {
        JsonObject owner => owner.Where(member => member.Key != "extras").SelectMany(member => member.Value.Objects()).Prepend(owner),
        JsonArray list => list.SelectMany(Objects),
        _ => [],
    };

    /// <summary>Such as <c>meshes[0].primitives[1]</c>.</summary>
    public static string Place(this JsonNode node) => node.GetPath().TrimStart('$', '.');

    private static AssetException Wrong(JsonNode node, string expected) => ModelFault.Damaged($"{node.Place()} is not {expected}");
}
