namespace AssetPipeline.Generators.Glsl;

/// <summary>A GLSL type. Two are equal when their names and shapes are.</summary>
internal abstract record GlslType
{
    /// <summary>The basic values that it holds, saturating far above any limit.</summary>
    public abstract long Elements { get; }

    /// <summary>The <c>sampler2D</c> values among them, each of which may get a decoder.</summary>
    public abstract long Slots { get; }

    public abstract int Depth { get; }

    public abstract string Spelling { get; }

    protected static long Saturate(long count) => Math.Min(count, int.MaxValue);
}

internal enum BasicKind { Float, Double, Int, UInt, Bool, Sampler, Image, Other }

/// <summary>A scalar, a vector (one column), a matrix or an opaque type.</summary>
internal sealed record BasicType(string Name, BasicKind Kind, int Columns = 1, int Rows = 1) : GlslType
{
    private static readonly Dictionary<string, BasicType> BuiltIn = ListBuiltIn();

    public static IEnumerable<BasicType> All => BuiltIn.Values.Distinct();

    public override long Elements => 1;

    public override long Slots => Name == "sampler2D" ? 1 : 0;

    public override int Depth => 0;

    public override string Spelling => Name;

    public bool IsOpaque => Kind is BasicKind.Sampler or BasicKind.Image or BasicKind.Other;

    /// <summary>The bytes of one component in a buffer.</summary>
    public int ComponentSize => Kind == BasicKind.Double ? 8 : 4;

    public static BasicType? Find(string name) => BuiltIn.TryGetValue(name, out BasicType? type) ? type : null;

    private static Dictionary<string, BasicType> ListBuiltIn()
    {
        var types = new Dictionary<string, BasicType>();
        (string Scalar, string Prefix, BasicKind Kind)[] families =
            [
                ("float", "", BasicKind.Float),
                ("double", "d", BasicKind.Double),
                ("int", "i", BasicKind.Int),
                ("uint", "u", BasicKind.UInt),
                ("bool", "b", BasicKind.Bool),
            ];
        foreach ((string scalar, string prefix, BasicKind kind) in families)
        {
            Add(new(scalar, kind));
            for (int rows = 2; rows <= 4; rows++)
            {
                Add(new($"{prefix}vec{rows}", kind, 1, rows));
                for (int columns = 2; columns <= 4 && kind is BasicKind.Float or BasicKind.Double; columns++)
                {
                    string name = $"{prefix}mat{columns}x{rows}";
                    Add(types[name] = new(columns == rows ? $"{prefix}mat{rows}" : name, kind, columns, rows));
                }
            }
        }

        foreach (string shape in "1D 2D 3D Cube 2DRect 1DArray 2DArray CubeArray Buffer 2DMS 2DMSArray".Split(' '))
        {
            Add(new($"sampler{shape}Shadow", BasicKind.Sampler));
            foreach (string prefix in new[] { "", "i", "u" })
            {
                Add(new($"{prefix}sampler{shape}", BasicKind.Sampler));
                Add(new($"{prefix}image{shape}", BasicKind.Image));
            }
        }

        Add(new("atomic_uint", BasicKind.Other));
        return types;

        void Add(BasicType type) => types[type.Name] = type;
    }
}

internal sealed record ArrayType(GlslType Element, int Length) : GlslType
{
    /// <summary>The length of <c>[]</c>.</summary>
    public const int Unsized = 0;

    /// <summary>The length of an array whose size is not a positive constant that the front end can evaluate.</summary>
    public const int Unknown = -1;

    public override long Elements => Saturate(Element.Elements * Math.Max(Length, 1));

    public override long Slots => Saturate(Element.Slots * Math.Max(Length, 1));

    public override int Depth => Element.Depth + 1;

    public override string Spelling
    {
        get
        {
            // The outermost dimension is written first: an array of two float[3] is float[2][3].
            string inner = Element.Spelling;
            return inner.Insert((inner + "[").IndexOf('['), Length == Unsized ? "[]" : $"[{Length}]");
        }
    }
}

internal sealed record Field(string Name, GlslType Type);

internal sealed record StructType(string Name, ValueList<Field> Fields) : GlslType
{
    public override long Elements { get; } = Saturate(Fields.Sum(member => member.Type.Elements));

    public override long Slots { get; } = Saturate(Fields.Sum(member => member.Type.Slots));

    public override int Depth { get; } = 1 + Fields.Max(member => member.Type.Depth);

    public override string Spelling => Name;
}
