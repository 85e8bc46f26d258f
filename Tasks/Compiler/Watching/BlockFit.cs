using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Blocks;
using AssetPipeline.Reloading;
using AssetPipeline.Shaders;

namespace AssetPipeline.Compiler.Watching;

/// <summary>Checks that the buffers which a game fills for a built shader mean the same to an edit of it.</summary>
internal static class BlockFit
{
    private static readonly string[] Stages = ["vert", "tesc", "tese", "geom", "frag", "comp"];

    /// <exception cref="AssetException">They do not.</exception>
    public static void Check(ShaderSource built, ShaderSource edited)
    {
        if (edited.Blocks.Length == 0)
        {
            return;
        }

        (GlslProgram before, GlslProgram after) = (Parse(built), Parse(edited));
        foreach (ProgramBlock block in after.Blocks)
        {
            string? fault = before.Blocks.Find(other => (other.Name, other.Kind) == (block.Name, block.Kind)) is ProgramBlock old
                ? (Fits(old, block, before, after) ? null : "has another layout than the game's code writes")
                : (HasOwnPoints(block, before) ? null : "is new, and the game's code gives it no buffer");
            if (fault is not null)
            {
                StageSource stage = edited.Stages.First(stage => Stages[(int)stage.Stage] == block.Place.File);
                SourceToken token = stage.Tokens[Math.Clamp(block.Place.Line, 1, stage.Tokens.Length) - 1];
                throw new AssetException(
                    ReloadCodes.BlockChanged,
                    $"The block '{block.Name}' {fault}, so the last good shader stays. Rebuild the game to use this edit.")
                {
                    File = edited.Files[token.File],
                    Line = token.Line,
                    Column = token.Column,
                };
            }
        }
    }

    // A built file keeps its tokens, so the front end can read it again. Each token gets a line, by which it is found.
    private static GlslProgram Parse(ShaderSource source)
    {
        var texts = source.Stages.ToDictionary(
            stage => Stages[(int)stage.Stage], stage => string.Join('\n', stage.Tokens.Select(token => token.Text)));
        return GlslProgram.Read(texts.Keys.Select(stage => new StageFile(stage, stage)), "", texts.GetValueOrDefault);
    }

    // With layout(binding), a shader can take up a buffer that the game binds for others.
    private static bool HasOwnPoints(ProgramBlock block, GlslProgram built) => block is { Kind: BlockKind.Uniform, Binding: int first }
        && !built.Blocks.Any(old => old.Kind == block.Kind && (old.Binding ?? 0) is int other
            && other < first + block.GLNames.Count() && first < other + old.GLNames.Count());

    private static bool Fits(ProgramBlock old, ProgramBlock block, GlslProgram before, GlslProgram after) =>
        old.Dimensions.Equals(block.Dimensions) && (old.Layout is null || block.Layout is null
            ? old.Layout == block.Layout && Members(old, before).SequenceEqual(Members(block, after))
            : Fits(old.Layout, block.Layout));

    // Members may go, or take a name that none had. Each one that is there must lie where one like it did.
    private static bool Fits(BlockLayout old, BlockLayout layout) =>
        (layout.Tail is null || (layout.Tail == old.Tail && layout.Fixed.Size == old.Fixed.Size))
        && layout.Fixed.Members.All(member => old.Fixed.Members.Any(was => (was.Offset, was.Layout) == (member.Offset, member.Layout)
            && (was.Field.Name == member.Field.Name || !(Has(old, member.Field.Name) || Has(layout, was.Field.Name)))));

    private static bool Has(BlockLayout layout, string name) => layout.Fixed.Members.Any(member => member.Field.Name == name);

    // Where only the driver knows the layout, nothing may change.
    private static IEnumerable<(string, GlslType, string?, bool?)> Members(ProgramBlock block, GlslProgram program) => program.Stages
        .SelectMany(stage => stage.Blocks)
        .First(declared => declared.Place == block.Place).Members
        .Select(member => (member.Name, member.Type, block.Qualifiers.Packing, member.Qualifiers.RowMajor ?? block.Qualifiers.RowMajor));
}
