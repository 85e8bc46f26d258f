using System.ComponentModel;
using AssetPipeline.Blocks;
using AssetPipeline.Shaders;
using AssetPipeline.Shaders.Uniforms;

namespace AssetPipeline;

/// <summary>For generated code: a program's class declares its uniforms here, by their GLSL names and types.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UniformTable
{
    internal UniformTable(ProgramState state) => State = state;

    internal ProgramState State { get; }

    /// <summary>Declares an array of structs or of arrays, by calling <paramref name="create"/> with the name of each element.</summary>
    public static IReadOnlyList<T> Elements<T>(string name, int length, Func<string, T> create) =>
        Array.AsReadOnly(Enumerable.Range(0, length).Select(i => create(DeclaredUniform.Indexed(name, i))).ToArray());

    /// <summary>Declares scalars, vectors, matrices or image units.</summary>
    public UniformArray<T> Values<T>(string name, string type, int length)
        where T : unmanaged => new ValueArray<T>(State, State.Add(new ValueShadow(name, type, length)));

    /// <summary>Declares samplers of the type <c>sampler2D</c>.</summary>
    public UniformArray<TextureBinding> Textures(string name, string type, int length) =>
        new SamplerArray<TextureBinding>(State, State.Add(new SamplerShadow(name, type, length)), texture => texture, texture => texture);

    /// <summary>Declares samplers of any other type, which take the game's own GL textures.</summary>
    public UniformArray<int> GLTextures(string name, string type, int length) =>
        new SamplerArray<int>(State, State.Add(new SamplerShadow(name, type, length)), texture => texture, texture => texture.GLTexture);

    /// <summary>Declares a uniform or storage block, or an array of them, with its <c>layout(binding)</c> if it has one.</summary>
    public UniformArray<T?> Blocks<T>(string name, bool storage, int length, int? binding = null)
        where T : GpuBuffer => new BufferArray<T>(State, State.Add(new BlockShadow(name, storage, length, binding)));
}
