using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using AssetPipeline.Encoders.Faces;

namespace AssetPipeline.Compiler.Models.Faces;

/// <summary>Reads a Haar cascade in OpenCV's XML. After it, no number in the cascade leads out of bounds or round a loop.</summary>
internal static class CascadeFile
{
    private const string Code = "AP6101";
    private const int MostCharacters = 64 << 20, LongestWindow = 256;

    /// <exception cref="AssetException">The file is missing, damaged, or another kind of cascade.</exception>
    public static HaarCascade Read(string path)
    {
        try
        {
            Require.That(File.Exists(path), "it is missing");
            Require.That(ModelFiles.HasContent(path), "it is empty");
            using FileStream stream = File.OpenRead(path);
            using var reader = XmlReader.Create(stream, new() { MaxCharactersInDocument = MostCharacters });
            return Parse(XDocument.Load(reader).Root?.Element("cascade")
                ?? throw new InvalidDataException("it is not a cascade in the format of OpenCV 3 and later"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or XmlException or InvalidDataException)
        {
            throw new AssetException(Code, $"The FaceCascade '{path}' cannot be used: {e.Message.TrimEnd('.')}.");
        }
    }

    private static HaarCascade Parse(XElement cascade)
    {
        Require.That(
            cascade.Element("featureType")?.Value.Trim() == "HAAR",
            "its features are not Haar's; use a file such as haarcascade_frontalface_alt2.xml");
        (float width, float height) = (Number(cascade, "width"), Number(cascade, "height"));
        Require.That(width is >= 3 and <= LongestWindow && height is >= 3 and <= LongestWindow, "its window's size is out of range");

        HaarFeature[] features = [.. Items(cascade, "features").Select(feature => Feature(feature, (int)width, (int)height))];
        HaarStage[] stages =
        [
            .. Items(cascade, "stages").Select(stage =>
                new HaarStage(
                    Number(stage, "stageThreshold"), [.. Items(stage, "weakClassifiers").Select(tree => Tree(tree, features.Length))])),
        ];
        Require.That(stages.Length > 0, "it has no stages");
        return new((int)width, (int)height, stages, features);
    }

    private static HaarFeature Feature(XElement feature, int width, int height)
    {
        bool tilted = feature.Element("tilted")?.Value.Trim() == "1";
        return new([.. Items(feature, "rects").Select(Rectangle)], tilted);

        HaarRectangle Rectangle(XElement element) =>
            Numbers(element) is [>= 0 and var x, >= 0 and var y, >= 0 and var w, >= 0 and var h, var weight]
            && x + w <= width && (tilted ? (int)x >= (int)h && y + w + h <= height : y + h <= height)
                ? new((int)x, (int)y, (int)w, (int)h, weight)
                : throw new InvalidDataException("a feature lies outside its window");
    }

    private static HaarTree Tree(XElement tree, int featureCount)
    {
        float[] numbers = Numbers(tree.Element("internalNodes")), leaves = Numbers(tree.Element("leafValues"));
        Require.That(numbers.Length > 0 && numbers.Length % 4 == 0, "a classifier is incomplete");
        HaarNode[] nodes = [.. numbers.Chunk(4).Select(node => new HaarNode((int)node[0], (int)node[1], (int)node[2], node[3]))];
        foreach ((int index, HaarNode node) in nodes.Index())
        {
            Require.That(
                (uint)node.Feature < featureCount && Leads(node.Left) && Leads(node.Right),
                "a classifier names a feature, node or leaf that it cannot have");

            bool Leads(int child) => child > 0 ? child > index && child < nodes.Length : child > -leaves.Length;
        }

        return new(nodes, leaves);
    }

    private static IEnumerable<XElement> Items(XElement parent, string name) => parent.Elements(name).Elements("_");

    private static float Number(XElement parent, string name) =>
        Numbers(parent.Element(name)) is [float only] ? only : throw new InvalidDataException($"it lacks a {name}");

    private static float[] Numbers(XElement? element) => Array.ConvertAll(
        (element?.Value ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
        text => float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out float value) && float.IsFinite(value)
            ? value
            : throw new InvalidDataException($"its {element?.Name} holds something that is not a number"));
}
