using System.Runtime.InteropServices;
using AssetPipeline.Codecs;
using AssetPipeline.Gpu;
using AssetPipeline.Shaders.Uniforms;

namespace AssetPipeline.Shaders.Linking;

/// <summary>One linked GL program, and a record of what it has been sent. Uploads need it to be current.</summary>
internal sealed class Variant
{
    private readonly GraphicsBackend graphics;
    private readonly GlslDecoder?[] decoders;
    private readonly IReadOnlyList<ValueShadow> values;
    private readonly int[][] valueLocations;
    private readonly int[] samplerLocations;
    private readonly (int Data, int Parameters, int[]? Sent)[] decoderUniforms;

    // Every change up to this one has been uploaded.
    private long version;

    public Variant(GraphicsBackend graphics, int name, ShaderSource source, GlslDecoder?[] decoders, IReadOnlyList<ValueShadow> values)
    {
        (this.graphics, Name, this.decoders, this.values) = (graphics, name, decoders, values);

        // A member that the source no longer declares with the same type is a no-op, like one that was optimised away.
        Dictionary<string, DeclaredUniform> declared = source.Uniforms.ToDictionary(uniform => uniform.Name);
        valueLocations = [.. values.Select(value => declared.GetValueOrDefault(value.Name) is { } uniform && uniform.Type == value.Type
            ? Locate(uniform).Take(value.Length).ToArray()
            : [])];
        samplerLocations = [.. source.Uniforms.Where(uniform => uniform.IsSampler).SelectMany(Locate)];
        decoderUniforms = [.. decoders.Select((_, slot) => (LocateOwn(slot, "data"), LocateOwn(slot, "parameters"), (int[]?)null))];

        IEnumerable<int> Locate(DeclaredUniform uniform) =>
            Enumerable.Range(0, uniform.Length).Select(i => graphics.GetUniformLocation(name, uniform.ElementName(i)));

        int LocateOwn(int slot, string uniform) =>
            decoders[slot] is null ? -1 : graphics.GetUniformLocation(name, DecoderText.Prefix(source, slot) + uniform);
    }

    public int Name { get; }

    /// <summary>Whether its samplers have been given their units, which never change.</summary>
    public bool HasUnits { get; set; }

    /// <summary>Whether the game's textures have ever asked for it.</summary>
    public bool WasSelected { get; set; }

    public IReadOnlyList<GlslDecoder?> Decoders => decoders;

    public bool Has(ReadOnlySpan<GlslDecoder?> wanted) => wanted.SequenceEqual(decoders, EqualityComparer<GlslDecoder?>.Default);

    /// <summary>Copies the GLSL's initialisers into the elements that the game has not set. Nothing may have been uploaded yet.</summary>
    public void ReadInitialValues()
    {
        foreach (ValueShadow value in values)
        {
            int[] locations = valueLocations[value.Index];
            foreach (int i in Enumerable.Range(0, locations.Length).Where(i => locations[i] >= 0 && !value.IsSet(i, 1)))
            {
                graphics.GetUniform(Name, locations[i], value.Format.ScalarType, value.Elements(i, 1));
            }
        }
    }

    public void UploadChanges(long latest)
    {
        for (int i = 0; version != latest && i < values.Count; i++)
        {
            if (values[i].Version > version)
            {
                Upload(values[i], 0, values[i].Length);
            }
        }

        version = latest;
    }

    /// <summary>For a variant that had every change before this one.</summary>
    public void UploadLatestChange(ValueShadow value, int start, int count)
    {
        Upload(value, start, count);
        version = value.Version;
    }

    public void SetUnit(int sampler, int unit) => SetInteger(samplerLocations[sampler], unit);

    public void SetDataUnit(int slot, int unit) => SetInteger(decoderUniforms[slot].Data, unit);

    public void SetParameters(int slot, int[] parameters)
    {
        ref (int Data, int Parameters, int[]? Sent) uniforms = ref decoderUniforms[slot];
        if (uniforms.Parameters >= 0 && uniforms.Sent != parameters)
        {
            graphics.Uniform(uniforms.Parameters, GLEnum.IntVec4, parameters.Length / 4, MemoryMarshal.AsBytes(parameters.AsSpan()));
            uniforms.Sent = parameters;
        }
    }

    public void BindBlock(DeclaredBlock block, int bindingPoint)
    {
        for (int i = 0; i < block.GLNames.Length; i++)
        {
            string name = block.GLNames[i];
            int index = block.IsStorage
                ? graphics.GetProgramResourceIndex(Name, GLEnum.ShaderStorageBlock, name)
                : graphics.GetUniformBlockIndex(Name, name);
            if (index >= 0 && block.IsStorage)
            {
                graphics.ShaderStorageBlockBinding(Name, index, bindingPoint + i);
            }
            else if (index >= 0)
            {
                graphics.UniformBlockBinding(Name, index, bindingPoint + i);
            }
        }
    }

    private void Upload(ValueShadow value, int start, int count)
    {
        int[] locations = valueLocations[value.Index];
        count = Math.Min(count, locations.Length - start);
        if (count > 0 && locations[start] >= 0)
        {
            graphics.Uniform(locations[start], value.Format.Type, count, value.Elements(start, count));
        }
    }

    private void SetInteger(int location, int value)
    {
        if (location >= 0)
        {
            graphics.Uniform(location, GLEnum.Int, 1, MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in value)));
        }
    }
}
