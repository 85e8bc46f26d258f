using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Compiler.Models.Obj;

/// <summary>
/// Turns a Wavefront OBJ file into glTF: a mesh for each object or group, and a primitive for each run of faces with one material.
/// </summary>
internal sealed class ObjReader
{
    private const int None = -1;

    private readonly List<Vector3> positions = [], normals = [];
    private readonly Dictionary<int, Vector3> colors = [];
    private readonly List<Vector2> uvs = [];
    private readonly List<Run> runs = [];

    /// <summary>For corners without a normal: the sum over the faces of a smoothing group that meet at a position.</summary>
    private readonly Dictionary<(int Position, int Smoothing), Vector3> faceNormals = [];

    /// <param name="needsMaterials">Whether a missing material library is an error.</param>
    public static GltfDocument Read(byte[] file, string folder, bool needsMaterials, CancellationToken cancellation)
    {
        var reader = new ObjReader();
        List<string> libraries = reader.Parse(file, folder, cancellation);
        if (reader.runs.Count == 0)
        {
            throw reader.positions.Count == 0
                ? ModelFault.UnknownFormat()
                : ModelFault.Unsupported("An OBJ file with no faces", "Its lines and points are not read, so export faces, or use glTF.");
        }

        var document = new GltfDocument(
            new() { ["asset"] = new JsonObject { ["version"] = "2.0", ["generator"] = "AssetPipeline" }, ["scene"] = 0 });
        var materials = new MtlConverter(
            document, MtlMaterial.Read(libraries.Where(path => needsMaterials || File.Exists(path))), cancellation);
        var scene = new JsonObject();
        document.Root.Append("scenes", scene);
        foreach (IGrouping<(int Number, string Name), Run> group in reader.runs.GroupBy(run => run.Group))
        {
            var mesh = new JsonObject
            {
                ["name"] = group.Key.Name,
                ["primitives"] = new JsonArray([.. group.Select(run => reader.Primitive(run, document, materials))]),
            };
            scene.Append(
                "nodes",
                document.Root.Append(
                    "nodes", new JsonObject { ["name"] = group.Key.Name, ["mesh"] = document.Root.Append("meshes", mesh) }));
        }

        return document;
    }

    public static IEnumerable<string> ListFiles(byte[] file, string folder)
    {
        ObjLine[] lines = [.. ObjLine.Split(file).Where(line => line.Keyword is "mtllib" or "usemtl")];
        string[] libraries = [.. lines.Where(line => line.Keyword == "mtllib").SelectMany(line => Libraries(line, folder))];
        foreach (string library in libraries)
        {
            yield return library;
        }

        IReadOnlyList<MtlMaterial> materials = MtlMaterial.Read(libraries.Where(File.Exists));

        // Faces before the first usemtl have the material without a name.
        foreach (string name in lines.Where(line => line.Keyword == "usemtl").Select(line => line.Rest).Append("").Distinct())
        {
            foreach (MtlMap map in MtlMaterial.Find(materials, name)?.Maps.Values.AsEnumerable() ?? [])
            {
                yield return map.Locate();
            }
        }
    }

    /// <summary>The line names one file with spaces, or several without.</summary>
    private static string[] Libraries(ObjLine line, string folder)
    {
        if (line.Words.Length == 0)
        {
            return [];
        }

        string whole = ModelFiles.Locate(line.Rest.Trim('"'), folder, isUri: false);
        return File.Exists(whole) || !line.Words.All(word => word.EndsWith(".mtl", StringComparison.OrdinalIgnoreCase))
            ? [whole]
            : [.. line.Words.Select(word => ModelFiles.Locate(word, folder, isUri: false))];
    }

    /// <summary>One of the numbers in <c>v/vt/vn</c>, from 0. The file counts from 1, or back from the last so far.</summary>
    private static int Index(string[] parts, int part, int count, string what, ObjLine line)
    {
        if (part > 0 && (part >= parts.Length || parts[part] is "" or "0"))
        {
            return None;
        }

        if (!long.TryParse(parts[part], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long index))
        {
            throw ModelFault.Damaged($"'{string.Join('/', parts)}' is not the corner of a face", line.Number);
        }

        return index == 0 || index > count || index < -count
            ? throw ModelFault.OutOfRange(what, index, count, line.Number)
            : (int)(index < 0 ? count + index : index - 1);
    }

    /// <returns>The material libraries.</returns>
    private List<string> Parse(byte[] file, string folder, CancellationToken cancellation)
    {
        List<string> libraries = [];
        (int Number, string Name) group = (0, "default");
        string material = "";
        int smoothing = 0;
        foreach (ObjLine line in ObjLine.Split(file))
        {
            switch (line.Keyword)
            {
                case "v":
                    float[] numbers = line.Numbers(3);
                    if (numbers.Length >= 6)
                    {
                        colors[positions.Count] = new(numbers.AsSpan(3));
                    }

                    positions.Add(new(numbers));
                    break;
                case "vt":
                    float[] uv = line.Numbers(1);
                    uvs.Add(new(uv[0], 1 - uv.ElementAtOrDefault(1)));
                    break;
                case "vn":
                    normals.Add(Portable.Unit(new(line.Numbers(3)), Vector3.UnitZ));
                    break;
                case "f" when line.Words is { Length: >= 3 } words:
                    if (runs.Count == 0 || runs[^1].Group != group || runs[^1].Material != material)
                    {
                        runs.Add(new(group, material, []));
                    }

                    AddFace(line, words, smoothing > 0 ? smoothing : -line.Number, cancellation);
                    break;
                case "o" or "g" when line.Rest != group.Name:
                    group = (line.Number, line.Rest);
                    break;
                case "s":
                    smoothing = line.Rest == "on" ? 1 : (int)(ObjLine.Parse(line.Rest) ?? 0);
                    break;
                case "usemtl":
                    material = line.Rest;
                    break;
                case "mtllib":
                    libraries.AddRange(Libraries(line, folder));
                    break;
            }
        }

        return libraries;
    }

    /// <param name="smoothing">The face's smoothing group, or a negative number of its own if it is flat.</param>
    private void AddFace(ObjLine line, string[] words, int smoothing, CancellationToken cancellation)
    {
        Corner[] corners = [.. words.Select(word => word.Split('/')).Select(parts => new Corner(
            Index(parts, 0, positions.Count, "a face's vertex", line),
            Index(parts, 1, uvs.Count, "a face's UV", line),
            Index(parts, 2, normals.Count, "a face's normal", line),
            smoothing))];
        Vector3[] points = [.. corners.Select(corner => positions[corner.Position])];
        Vector3 normal = Polygon.Normal(points);
        foreach (Corner corner in corners.Where(corner => corner.Normal == None))
        {
            faceNormals[(corner.Position, smoothing)] = faceNormals.GetValueOrDefault((corner.Position, smoothing)) + normal;
        }

        runs[^1].Corners.AddRange(Polygon.Triangulate(points, cancellation).Select(index => corners[index]));
    }

    private JsonObject Primitive(Run run, GltfDocument document, MtlConverter materials)
    {
        // Without normals, glTF shades flat too.
        bool hasNormals = run.Corners.Any(corner => corner.Normal != None || corner.Smoothing > 0);
        Dictionary<Corner, int> numbers = [];
        int[] indices = [.. run.Corners.Select(corner => hasNormals && corner.Normal == None ? corner : corner with { Smoothing = 0 })
            .Select(corner => numbers.TryGetValue(corner, out int number) ? number : numbers[corner] = numbers.Count)];
        Corner[] vertices = [.. numbers.OrderBy(vertex => vertex.Value).Select(vertex => vertex.Key)];
        var attributes = new JsonObject();
        var primitive = new JsonObject { ["attributes"] = attributes, ["indices"] = document.Add(GltfAccessor.OfIndices(indices)) };
        Add("POSITION", true, vertex => positions[vertex.Position]);
        Add("NORMAL", hasNormals, NormalOf);
        Add("TEXCOORD_0", vertices.Any(vertex => vertex.Uv != None), vertex => vertex.Uv != None ? uvs[vertex.Uv] : Vector2.UnitY);
        Add("COLOR_0", vertices.Any(vertex => colors.ContainsKey(vertex.Position)), ColorOf);
        primitive["material"] = materials.IndexOf(run.Material, hasUvs: attributes.ContainsKey("TEXCOORD_0"));
        return primitive;

        void Add<T>(string name, bool isPresent, Converter<Corner, T> value)
            where T : unmanaged
        {
            if (isPresent)
            {
                attributes[name] = document.Add(GltfAccessor.Of(Array.ConvertAll(vertices, value)));
            }
        }
    }

    private Vector3 NormalOf(Corner corner) =>
        corner.Normal != None ? normals[corner.Normal] : Portable.Unit(faceNormals[(corner.Position, corner.Smoothing)], Vector3.UnitZ);

    private Vector3 ColorOf(Corner corner) =>
        Vector3.Clamp(colors.GetValueOrDefault(corner.Position, Vector3.One), Vector3.Zero, Vector3.One);

    private readonly record struct Corner(int Position, int Uv, int Normal, int Smoothing);

    private sealed record Run((int Number, string Name) Group, string Material, List<Corner> Corners);
}
