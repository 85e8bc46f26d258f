namespace AssetPipeline;

/// <summary>The elements of an array uniform.</summary>
/// <typeparam name="T">The C# type of one element.</typeparam>
public abstract class UniformArray<T>
{
    private protected UniformArray(int length) => Length = length;

    /// <summary>The length that the GLSL declares.</summary>
    public int Length { get; }

    /// <summary>One element. Until it is set, it has the value of the GLSL's initialiser.</summary>
    public T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Length, nameof(index));
            return Read(index);
        }

        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Length, nameof(index));
            Write(new ReadOnlySpan<T>(in value), index);
        }
    }

    /// <summary>Sets consecutive elements in one step.</summary>
    /// <param name="values">The new values.</param>
    /// <param name="start">The index of the first element to set.</param>
    public void Set(ReadOnlySpan<T> values, int start = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)start, (uint)Length, nameof(start));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(values.Length, Length - start, nameof(values));
        if (!values.IsEmpty)
        {
            Write(values, start);
        }
    }

    private protected abstract T Read(int index);

    private protected abstract void Write(ReadOnlySpan<T> values, int start);
}
