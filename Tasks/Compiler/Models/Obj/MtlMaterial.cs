namespace AssetPipeline.Compiler.Models.Obj;

/// <summary>One material of an MTL file, as it is written.</summary>
internal sealed record MtlMaterial(string Name)
{
    /// <summary>By keyword, such as <c>kd</c>.</summary>
    public Dictionary<string, float[]> Values { get; } = [];

    /// <summary>By keyword, such as <c>map_kd</c>. Only those that glTF has a place for.</summary>
    public Dictionary<string, MtlMap> Maps { get; } = [];

    public static IReadOnlyList<MtlMaterial> Read(IEnumerable<string> libraries)
    {
        List<MtlMaterial> materials = [];
        foreach (string path in libraries.Distinct().Where(path => new FileInfo(path) is not { Exists: true, Length: 0 }))
        {
            foreach (ObjLine line in ObjLine.Split(ModelFiles.Read(path, $"The material library '{Path.GetFileName(path)}'")))
            {
                if (line.Keyword == "newmtl")
                {
                    materials.Add(new(line.Rest));
                }
                else if (materials.Count > 0 && line.Rest.Length > 0)
                {
                    materials[^1].Add(line, Path.GetDirectoryName(path)!);
                }
            }
        }

        return materials;
    }

    /// <summary>Faces that name no material take a library's only one.</summary>
    public static MtlMaterial? Find(IReadOnlyList<MtlMaterial> materials, string name) =>
        materials.LastOrDefault(material => material.Name == name)
        ?? (materials.Count == 1 && name is "" or "default" ? materials[0] : null);

    private void Add(ObjLine line, string folder)
    {
        if (line.Keyword is "map_kd" or "map_d" or "map_ke" or "map_ks" or "map_pr"
            or "map_pm" or "map_bump" or "bump" or "norm" or "map_kn")
        {
            Maps[line.Keyword is "map_bump" or "bump" or "map_kn" ? "norm" : line.Keyword] = MtlMap.Parse(line.Rest, folder);
        }
        else if (line.Words.Select(ObjLine.Parse).OfType<float>().Where(float.IsFinite).ToArray() is { Length: > 0 } numbers)
        {
            Values[line.Keyword] = numbers;
        }
    }
}
