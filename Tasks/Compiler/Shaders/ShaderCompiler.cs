namespace AssetPipeline.Compiler.Shaders;

/// <summary>Turns the GLSL files of one program into an <c>.ashader</c> file.</summary>
internal static class ShaderCompiler
{
    public static CompiledShader Compile(string name, IReadOnlyList<(string Stage, string File)> stages, string defines, string projectFolder) =>
        throw new AssetException("AP4000", $"'{name}' cannot be built: this version has no GLSL front end.");
}
