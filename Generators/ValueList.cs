using System.Collections;

namespace AssetPipeline.Generators;

/// <summary>An immutable list that equals any other with equal items, so that models can be cached between runs.</summary>
internal sealed class ValueList<T>(IEnumerable<T> source) : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private readonly T[] items = [.. source];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public bool Equals(ValueList<T>? other) => other is not null && (ReferenceEquals(this, other) || items.SequenceEqual(other.items));

    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    public override int GetHashCode() => items.Aggregate(0, (hash, item) => (hash * 31) + (item?.GetHashCode() ?? 0));

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
