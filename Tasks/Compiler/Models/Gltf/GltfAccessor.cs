using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>An accessor with its own bytes, tightly packed, so that replacing it leaves nothing behind in a buffer.</summary>
internal sealed class GltfAccessor
{
    public const int SByte = 5120, Byte = 5121, Short = 5122, UShort = 5123, UInt = 5125, Float = 5126;

    public GltfAccessor(JsonObject json)
    {
        Json = json;
        Count = json.Natural("count");
        ComponentType = json.Natural("componentType");
        (int rows, int columns) = json.Text("type") switch
        {
            "SCALAR" => (1, 1),
            "VEC2" or "VEC3" or "VEC4" => (json.Text("type")![3] - '0', 1),
            "MAT2" or "MAT3" or "MAT4" => (json.Text("type")![3] - '0', json.Text("type")![3] - '0'),
            _ => throw ModelFault.Damaged($"{json.Place()} has no known type"),
        };
        int column = rows * SizeOf(ComponentType);
        Components = rows * columns;
        ElementSize = columns == 1 ? column : columns * ((column + 3) & ~3);
    }

    /// <summary>Its buffer views and offsets are stale until it is written.</summary>
    public JsonObject Json { get; }

    public int Count { get; }

    public int ComponentType { get; }

    public int Components { get; }

    public int ElementSize { get; }

    /// <summary>The elements before sparse ones replace them. Null is all zeros.</summary>
    public byte[]? Base { get; set; }

    public (int[] Indices, byte[] Values)? Sparse { get; set; }

    public static int SizeOf(int componentType) => componentType switch
    {
        SByte or Byte => 1,
        Short or UShort => 2,
        UInt or Float => 4,
        _ => throw ModelFault.Damaged($"{componentType} is not a component type"),
    };

    /// <summary>From vectors of floats.</summary>
    public static GltfAccessor Of<T>(T[] vectors)
        where T : unmanaged =>
            Of(MemoryMarshal.AsBytes(vectors.AsSpan()), vectors.Length, Float, $"VEC{Marshal.SizeOf<T>() / sizeof(float)}");

    public static GltfAccessor OfIndices(int[] indices) => indices.Max() < ushort.MaxValue
        ? Of(MemoryMarshal.AsBytes(Array.ConvertAll(indices, index => (ushort)index).AsSpan()), indices.Length, UShort, "SCALAR")
        : Of(MemoryMarshal.AsBytes(indices.AsSpan()), indices.Length, UInt, "SCALAR");

    /// <summary>The components as they are stored, without normalising.</summary>
    public double[] Stored()
    {
        byte[] bytes = Dense();
        int size = SizeOf(ComponentType);
        double[] values = new double[Count * Components];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Component(bytes, i * size, ComponentType);
        }

        return values;
    }

    public static double Component(byte[] bytes, int at, int componentType) => componentType switch
    {
        Float => BitConverter.ToSingle(bytes, at),
        UInt => BitConverter.ToUInt32(bytes, at),
        UShort => BitConverter.ToUInt16(bytes, at),
        Short => BitConverter.ToInt16(bytes, at),
        Byte => bytes[at],
        _ => (sbyte)bytes[at],
    };

    /// <summary>The elements as a shader sees them, as vectors or matrices of floats.</summary>
    public T[] Read<T>()
        where T : unmanaged
    {
        if (Marshal.SizeOf<T>() != Components * sizeof(float))
        {
            throw ModelFault.Damaged($"{Json.Place()} is a {Json.Text("type")}, which does not suit its use");
        }

        bool normalized = ComponentType < UInt && Json["normalized"]?.GetValueKind() == System.Text.Json.JsonValueKind.True;
        int one = (1 << ((8 * SizeOf(ComponentType)) - (ComponentType is SByte or Short ? 1 : 0))) - 1;
        return MemoryMarshal.Cast<float, T>(
            Array.ConvertAll(Stored(), value => (float)(normalized ? Math.Max(value / one, -1) : value))).ToArray();
    }

    /// <summary>An accessor of the same format with the given elements of this one.</summary>
    public GltfAccessor Gather(IReadOnlyList<int> elements)
    {
        byte[] from = Dense(), to = new byte[elements.Count * ElementSize];
        for (int i = 0; i < elements.Count; i++)
        {
            Array.Copy(from, elements[i] * ElementSize, to, i * ElementSize, ElementSize);
        }

        var json = (JsonObject)Json.DeepClone();
        json["count"] = elements.Count;
        json.Remove("sparse");
        return new(json) { Base = to };
    }

    /// <summary>New coordinates under this accessor's name, extras and extensions.</summary>
    public GltfAccessor With(Vector2[] uvs)
    {
        GltfAccessor result = Of(uvs);
        foreach ((string key, JsonNode? value) in Json.Where(member => member.Key is "name" or "extras" or "extensions"))
        {
            result.Json[key] = value?.DeepClone();
        }

        return result;
    }

    /// <summary>Sets min and max to the truth, which exporters round or leave out.</summary>
    public void MeasureBounds()
    {
        double[] values = Stored(), min = values[..Components], max = values[..Components];
        for (int i = 0; i < values.Length; i++)
        {
            min[i % Components] = Math.Min(min[i % Components], values[i]);
            max[i % Components] = Math.Max(max[i % Components], values[i]);
        }

        Json["min"] = new JsonArray([.. min.Select(value => (JsonNode)value)]);
        Json["max"] = new JsonArray([.. max.Select(value => (JsonNode)value)]);
    }

    private static GltfAccessor Of(ReadOnlySpan<byte> bytes, int count, int componentType, string type) =>
        new(new() { ["componentType"] = componentType, ["count"] = count, ["type"] = type }) { Base = bytes.ToArray() };

    private byte[] Dense()
    {
        if (Sparse is not var (indices, values))
        {
            return Base ?? new byte[Count * ElementSize];
        }

        byte[] bytes = Base?.ToArray() ?? new byte[Count * ElementSize];
        for (int i = 0; i < indices.Length; i++)
        {
            Array.Copy(values, i * ElementSize, bytes, indices[i] * ElementSize, ElementSize);
        }

        return bytes;
    }
}
