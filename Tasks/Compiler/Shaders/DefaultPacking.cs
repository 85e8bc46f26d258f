using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>
/// A block that names no packing would get the driver's own. Its struct is laid out as std140, so the driver is told to use that.
/// </summary>
internal static class DefaultPacking
{
    /// <summary>For each such block, the token that starts its declaration, and the GLSL to put before it.</summary>
    public static IEnumerable<(int Start, string Text)> Insertions(StageDeclarations stage)
    {
        TokenReader code = stage.Code;
        var blocks = new Queue<InterfaceBlock>(stage.Blocks);
        for (int i = 0, start = 0; i < code.Count && blocks.TryPeek(out InterfaceBlock? block); i = code.After(i))
        {
            if (code[i].Text == block.Name && code[i].Place == block.Place && code[i + 1].Text == "{")
            {
                blocks.Dequeue();
                if (block.Qualifiers.Packing is null && block.Qualifiers.Words.Find(word => word is "uniform" or "buffer") is string kind)
                {
                    // A default, since before GLSL 4.20 a declaration may have only one layout qualifier.
                    yield return (start, $"layout(std140) {kind};");
                }
            }

            start = code[i].Text is ";" or "{" ? code.After(i) : start;
        }
    }
}
