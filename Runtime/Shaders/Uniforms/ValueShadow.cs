namespace AssetPipeline.Shaders.Uniforms;

/// <summary>The CPU's copy of a uniform or an array of them, as GL takes it. It outlives every variant.</summary>
internal sealed class ValueShadow
{
    private readonly byte[] bytes;
    private readonly bool[] isSet;

    public ValueShadow(string name, string type, int length)
    {
        (Name, Type, Format) = (name, type, UniformFormat.Of(type));
        bytes = new byte[length * Format.Bytes];
        isSet = new bool[length];
    }

    public string Name { get; }

    public string Type { get; }

    public UniformFormat Format { get; }

    public int Length => isSet.Length;

    /// <summary>Its place among the program's values.</summary>
    public int Index { get; set; }

    /// <summary>The program's count of changes when this one last changed, or 0 if it never has.</summary>
    public long Version { get; private set; }

    public Span<byte> Elements(int start, int count) => bytes.AsSpan(start * Format.Bytes, count * Format.Bytes);

    public bool IsSet(int start, int count) => !isSet.AsSpan(start, count).Contains(false);

    public void MarkSet(int start, int count, long version)
    {
        isSet.AsSpan(start, count).Fill(true);
        Version = version;
    }
}
