using System.Text;
using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Tests.Generators.Glsl.Blocks;

/// <summary>One value in a block: its GLSL path, such as <c>m3[1].m0</c>, and its type.</summary>
internal sealed record Leaf(string Path, BasicType Type);

/// <summary>The GLSL of a block with random members, and a path to one element of each.</summary>
internal sealed class RandomBlock
{
    private static readonly BasicType[] Types = [.. BasicType.All.Where(type => !type.IsOpaque)];
    private static readonly BasicType[] Tricky = [.. "float vec2 vec3 mat2 mat3 bool".Split(' ').Select(BasicType.Find)];

    private readonly Random random;
    private readonly StringBuilder structs = new();
    private int structCount;

    public RandomBlock(int seed)
    {
        random = new Random(seed);
        Name = $"B{seed}";
        IsStorage = seed % 2 == 1;
        var members = new StringBuilder();
        for (int i = 0, count = random.Next(1, 7); i < count; i++)
        {
            string[] offsets = i > 0 ? [] : ["layout(offset = 64) "];
            members.Append(Pick(["", "", "", "", "", "layout(row_major) ", "layout(column_major) ", "layout(align = 32) ", .. offsets]));
            members.Append(Member($"m{i}", 0, out List<Leaf> leaves));
            Leaves.AddRange(leaves);
        }

        string packing = IsStorage ? Pick("std140", "std430", "std430") : "std140";
        Source =
            $"{structs}layout({packing}{Pick("", "", ", row_major")}) "
                + $"{(IsStorage ? "buffer" : "uniform")} {Name} {{ {members}}} i{Name};\n";
    }

    public string Name { get; }

    public bool IsStorage { get; }

    public string Source { get; }

    public List<Leaf> Leaves { get; } = [];

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Member(string name, int depth, out List<Leaf> leaves)
    {
        int[] lengths = [.. Enumerable.Range(0, Pick(0, 0, 0, 0, 1, 1, depth == 0 ? 2 : 0)).Select(_ => random.Next(1, 4))];
        string path = name + string.Concat(lengths.Select(length => $"[{random.Next(length)}]"));
        string type;
        if (depth < 2 && random.Next(5) == 0)
        {
            type = $"{Name}S{structCount++}";
            var fields = new StringBuilder();
            leaves = [];
            for (int i = 0, count = random.Next(1, 4); i < count; i++)
            {
                fields.Append(Member($"m{i}", depth + 1, out List<Leaf> inner));
                leaves.AddRange(inner.Select(leaf => leaf with { Path = $"{path}.{leaf.Path}" }));
            }

            structs.Append("struct " + type + " { ").Append(fields).Append("};\n");
        }
        else
        {
            leaves = [new(path, Pick(Pick(Types, Tricky)))];
            type = leaves[0].Type.Name;
        }

        return $"{type} {name}{string.Concat(lengths.Select(length => $"[{length}]"))}; ";
    }
}
