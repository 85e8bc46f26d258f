using AssetPipeline.Generators.Glsl.Blocks;
using AssetPipeline.Generators.Model;

namespace AssetPipeline.Generators.Emit;

/// <summary>The C# type of each layout in a block.</summary>
/// <param name="types">The project's generated types.</param>
/// <param name="prefix">What stands before their names.</param>
internal sealed class BlockTypeNames(BlockTypes types, string prefix)
{
    private readonly Dictionary<StructLayout, string> structs = types.Structs.ToDictionary(type => type.Layout, type => type.Name);
    private readonly Dictionary<ValueLayout, string> values = types.Values.ToDictionary(type => type.Layout, type => type.Name);
    private readonly Dictionary<int, string> arrays = types.Arrays.ToDictionary(type => type.Length, type => type.Name);

    public string Of(TypeLayout layout) => layout switch
    {
        ArrayLayout array => $"{prefix}{arrays[array.Length]}<{Of(array.Element)}>",
        ValueLayout value => values.TryGetValue(value, out string? name) ? prefix + name : CSharpTypes.Of(value.Type),
        _ => prefix + structs[(StructLayout)layout],
    };

    public string BufferOf(BlockModel block) => "global::AssetPipeline." + block.Layout switch
    {
        { Tail: null } => $"{block.Kind}Buffer<{Of(block.Layout.Fixed)}>",
        { Fixed.Members.Count: 0 } => $"StorageArray<{Of(block.Layout.Tail)}>",
        _ => $"StorageBuffer<{Of(block.Layout.Fixed)}, {Of(block.Layout.Tail)}>",
    };
}
