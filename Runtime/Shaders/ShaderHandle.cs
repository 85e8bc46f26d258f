using System.ComponentModel;
using AssetPipeline.Shaders;

namespace AssetPipeline;

/// <summary>Names a built shader program.</summary>
/// <typeparam name="T">The class that the build generated for it.</typeparam>
public sealed class ShaderHandle<T> : AssetHandle
    where T : ShaderProgram
{
    private readonly Func<UniformTable, T> create;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ShaderHandle(string name, string path, Func<UniformTable, T> create)
        : base(name, path)
    {
        ArgumentNullException.ThrowIfNull(create);
        this.create = create;
    }

    internal T Create(GraphicsBackend graphics, ShaderSource source)
    {
        T program = create(new UniformTable(new ProgramState(graphics, this)));
        program.State.Link(source);
        return program;
    }
}
