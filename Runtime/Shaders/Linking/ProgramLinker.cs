using AssetPipeline.Codecs;
using AssetPipeline.Gpu;

namespace AssetPipeline.Shaders.Linking;

/// <summary>Has the driver compile and link one variant.</summary>
internal static class ProgramLinker
{
    /// <returns>The GL program.</returns>
    /// <exception cref="InvalidDataException">The driver refused the code. Nothing is left allocated.</exception>
    public static int Link(GraphicsBackend graphics, ShaderSource source, GlslDecoder?[] decoders)
    {
        int program = graphics.CreateProgram();
        try
        {
            foreach (StageSource stage in source.Stages)
            {
                Attach(graphics, program, source, stage, decoders);
            }

            int locations = graphics.GetInteger(GLEnum.MaxVertexAttribs);
            foreach (DeclaredAttribute attribute in source.Attributes.Where(attribute => attribute.Location < locations))
            {
                graphics.BindAttribLocation(program, attribute.Location, attribute.Name);
            }

            return graphics.LinkProgram(program, out string log)
                ? program
                : throw new InvalidDataException($"the driver could not link {string.Join(", ", source.Files)}:\n{log.Trim()}");
        }
        catch (InvalidDataException)
        {
            graphics.DeleteProgram(program);
            throw;
        }
    }

    private static void Attach(GraphicsBackend graphics, int program, ShaderSource source, StageSource stage, GlslDecoder?[] decoders)
    {
        int shader = graphics.CreateShader(stage.Stage.ShaderType());
        Require.That(shader != 0, $"this driver has no {stage.Stage} stage");
        try
        {
            var text = new StageText(source, stage, decoders);
            if (!graphics.CompileShader(shader, text.ToString(), out string log))
            {
                // Most drivers give no column, and Mesa's counts in its own preprocessor's output.
                // With a line for each token, none is needed.
                var spread = new StageText(source, stage, decoders, linePerToken: true);
                string placed = graphics.CompileShader(shader, spread.ToString(), out string exact)
                    ? DriverLog.Translate(log, text.Places)
                    : DriverLog.Translate(exact, spread.Places);
                throw new InvalidDataException($"the driver could not compile it:\n{placed}");
            }

            graphics.AttachShader(program, shader);
        }
        finally
        {
            graphics.DeleteShader(shader);
        }
    }
}
