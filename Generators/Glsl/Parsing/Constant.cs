namespace AssetPipeline.Generators.Glsl.Parsing;

/// <summary>The value of a constant expression: a scalar, a vector or an array of scalars. A boolean is 0 or 1.</summary>
internal sealed record Constant(double[] Components, bool IsInteger, bool IsUnsigned = false)
{
    public double Scalar => Components[0];

    public static Constant Of(long value) => new([value], true);

    /// <summary>The value as a constructor of the type gives it, or null for a type that has no constant here.</summary>
    public Constant? As(BasicType? type, bool array = false)
    {
        if (type is not { Columns: 1, IsOpaque: false } || (array && type.Rows > 1))
        {
            return null;
        }

        bool integer = type.Kind is not (BasicKind.Float or BasicKind.Double);
        IEnumerable<double> parts = array ? Components
            : Components.Length == 1 ? Enumerable.Repeat(Scalar, type.Rows)
            : Components.Take(type.Rows);
        return new([.. parts.Select(Convert)], integer, type.Kind == BasicKind.UInt);

        double Convert(double x) => type.Kind == BasicKind.Bool ? (x != 0 ? 1 : 0) : integer ? Math.Truncate(x) : x;
    }

    /// <summary>Keeps the low 32 bits of integers, as GLSL does.</summary>
    public Constant Wrapped(bool unsigned) =>
        IsInteger
            ? new([.. Components.Select(x => double.IsNaN(x) ? x : unsigned ? (uint)(long)x : (double)(int)(long)x)], true, unsigned)
            : this;

    public Constant Combine(Constant other, Func<double, double, double> operation, bool? integer = null) => new(
        [.. Enumerable.Range(0, Math.Max(Components.Length, other.Components.Length))
            .Select(i => operation(Components[i % Components.Length], other.Components[i % other.Components.Length]))],
        integer ?? (IsInteger && other.IsInteger));
}
