using System.ComponentModel;
using AssetPipeline.Shaders;

namespace AssetPipeline;

/// <summary>
/// A shader program that links itself with the decoders of the textures that it is given. The build derives a class from it for
/// each program, with a member for each uniform. It belongs to the <see cref="AssetLoader"/> that loaded it.
/// </summary>
public abstract class ShaderProgram
{
    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected ShaderProgram(UniformTable uniforms)
    {
        ArgumentNullException.ThrowIfNull(uniforms);
        State = uniforms.State;
    }

    /// <summary>The GL name of the variant for the textures that are assigned now. Assigning another texture may change it.</summary>
    /// <exception cref="AssetLoadException">The driver refused the variant.</exception>
    public int GLProgram => State.Prepare().Name;

    internal ProgramState State { get; }

    /// <summary>
    /// Makes this GL's current program, with its uniforms set and its textures bound to units from 0 upwards. If it has samplers,
    /// unit 0 becomes the active one. Until another program is current, setting a member takes effect at once.
    /// </summary>
    /// <exception cref="AssetLoadException">The driver refused the variant.</exception>
    public void Use() => State.Use();

    /// <summary>
    /// Links the variant for the textures that are assigned now, and expands those that it cannot decode, so that a later
    /// <see cref="Use"/> has neither to do. GL's bindings stay as they were.
    /// </summary>
    /// <exception cref="AssetLoadException">The driver refused the variant.</exception>
    public void Prepare() => State.Prepare();

    /// <summary>Ties a uniform or storage block to a binding point, in every variant.</summary>
    /// <param name="name">The block's name, not its instance's. An array of blocks takes consecutive points.</param>
    /// <param name="bindingPoint">The index that the buffer is bound to with <c>glBindBufferBase</c>.</param>
    /// <exception cref="ArgumentException">The GLSL declares no such block. One that the driver optimised away is no error.</exception>
    public void BindBlock(string name, int bindingPoint)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentOutOfRangeException.ThrowIfNegative(bindingPoint);
        State.BindBlock(name, bindingPoint);
    }
}
