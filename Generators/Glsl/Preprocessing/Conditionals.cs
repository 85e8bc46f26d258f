namespace AssetPipeline.Generators.Glsl.Preprocessing;

/// <summary>The open <c>#if</c> groups. A group that asks about the driver is deferred: all its branches are kept.</summary>
internal sealed class Conditionals
{
    private readonly Stack<Group> groups = new();

    public int Depth => groups.Count;

    public bool Active => groups.Count == 0 || groups.Peek().Active;

    public bool Deferred => groups.Any(group => group.Deferred);

    public Place Innermost => groups.Peek().Place;

    /// <summary>Follows one conditional directive.</summary>
    /// <param name="directive">Its name.</param>
    /// <param name="floor">The depth at which the current file began.</param>
    /// <param name="condition">Evaluates its condition, to null if only the driver can.</param>
    /// <returns>The name under which the driver must see the directive, or null if it is settled.</returns>
    public string? Follow(Token directive, int floor, Func<bool?> condition)
    {
        if (directive.Text is "if" or "ifdef" or "ifndef")
        {
            Limits.CheckNesting(Depth + 1, "Conditionals", directive.Place);
            groups.Push(new Group(directive.Place) { Settled = !Active });
        }
        else if (Depth == floor || (groups.Peek().HasElse && directive.Text != "endif"))
        {
            throw new GlslException(ShaderCodes.Directive, $"This #{directive.Text} belongs to no #if.", directive.Place);
        }

        Group group = directive.Text == "endif" ? groups.Pop() : groups.Peek();
        group.HasElse = directive.Text == "else";
        if (group.Deferred || directive.Text == "endif")
        {
            return group.Deferred ? directive.Text : null;
        }

        bool? holds = group.Settled ? false : group.HasElse ? true : condition();
        group.Active = holds != false;
        group.Settled |= group.Active;
        group.Deferred = holds is null;
        return !group.Deferred ? null : directive.Text == "elif" ? "if" : directive.Text;
    }

    private sealed record Group(Place Place)
    {
        public bool Active { get; set; }

        /// <summary>Whether no later branch can be taken.</summary>
        public bool Settled { get; set; }

        public bool Deferred { get; set; }

        public bool HasElse { get; set; }
    }
}
