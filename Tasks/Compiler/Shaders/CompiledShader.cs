namespace AssetPipeline.Compiler.Shaders;

/// <summary>A built shader program.</summary>
/// <param name="Bytes">The <c>.ashader</c> file.</param>
/// <param name="Notes">Lines for the build log, in the form that MSBuild and editors recognise.</param>
internal sealed record CompiledShader(byte[] Bytes, IReadOnlyList<string> Notes);
