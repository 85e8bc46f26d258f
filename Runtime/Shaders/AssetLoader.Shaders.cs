using AssetPipeline.Shaders;

namespace AssetPipeline;

public sealed partial class AssetLoader
{
    /// <summary>Compiles and links a shader program, or returns the one already loaded. GL's bindings stay as they were.</summary>
    /// <exception cref="AssetLoadException">
    /// The file is missing, damaged or too new, or the driver refused the GLSL. The message then gives the file, line and column.
    /// </exception>
    public T Load<T>(ShaderHandle<T> shader)
        where T : ShaderProgram => Loaded<T>(shader) ?? Load(
            shader,
            ShaderFile.Read,
            (source, _) => shader.Create(graphics, source),
            (program, source) => program.State.Link(source),
            program => program.State.Unload());

    /// <summary>
    /// Reads and checks a shader's file on the calling thread, which may be any, so that <c>Load</c> only has to link it.
    /// </summary>
    /// <exception cref="AssetLoadException">The file is missing, damaged or too new.</exception>
    public void Preload<T>(ShaderHandle<T> shader)
        where T : ShaderProgram => Preload<ShaderSource>(shader, ShaderFile.Read);

    /// <summary>Frees one shader program with all its variants. It does nothing if this loader does not hold it.</summary>
    public void Unload(ShaderProgram shader) => UnloadValue(shader);
}
