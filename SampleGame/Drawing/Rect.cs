namespace SampleGame.Drawing;

/// <summary>A rectangle. Y grows downwards, on the screen as in a texture.</summary>
internal readonly record struct Rect(Vector2 Position, Vector2 Size)
{
    public Rect(float x, float y, float width, float height)
        : this(new(x, y), new(width, height))
    {
    }

    /// <summary>The whole of a texture.</summary>
    public static Rect Unit => new(0, 0, 1, 1);

    public Vector2 Center => Position + (Size / 2);

    public static Rect Around(Vector2 center, Vector2 size) => new(center - (size / 2), size);

    public Rect Inset(float x, float y) => Around(Center, Size - (2 * new Vector2(x, y)));

    /// <summary>The largest rectangle of a shape that fits in the middle of this one.</summary>
    public Rect Fit(Vector2 shape) => Around(Center, shape * MathF.Min(Size.X / shape.X, Size.Y / shape.Y));

    public Vector4 ToVector4() => new(Position, Size.X, Size.Y);
}
