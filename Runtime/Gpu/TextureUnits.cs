namespace AssetPipeline.Gpu;

/// <summary>The context's texture units, whoever bound them.</summary>
internal static class TextureUnits
{
    /// <summary>
    /// Gives each unit that holds a 2D texture the one that <paramref name="successor"/> names for it. The active unit stays.
    /// </summary>
    public static void Substitute(GraphicsBackend graphics, Func<int, int> successor)
    {
        int active = graphics.GetInteger(GLEnum.ActiveTexture), count = graphics.GetInteger(GLEnum.MaxCombinedTextureImageUnits);
        for (int unit = 0; unit < count; unit++)
        {
            graphics.ActiveTexture(GLEnum.Texture0 + unit);
            int name = graphics.GetInteger(GLEnum.TextureBinding2D);
            if (name != 0 && successor(name) is int next && next != name)
            {
                graphics.BindTexture(GLEnum.Texture2D, next);
            }
        }

        graphics.ActiveTexture(active);
    }
}
