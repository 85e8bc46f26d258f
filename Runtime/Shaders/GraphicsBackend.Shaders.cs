namespace AssetPipeline;

public abstract partial class GraphicsBackend
{
    /// <summary>Calls <c>glCreateShader</c>.</summary>
    public abstract int CreateShader(int type);

    /// <summary>Calls <c>glShaderSource</c> with ASCII text, and <c>glCompileShader</c>.</summary>
    /// <returns>Whether it compiled. If not, <paramref name="log"/> is the shader's info log.</returns>
    public abstract bool CompileShader(int shader, string source, out string log);

    /// <summary>Calls <c>glDeleteShader</c>.</summary>
    public abstract void DeleteShader(int shader);

    /// <summary>Calls <c>glCreateProgram</c>.</summary>
    public abstract int CreateProgram();

    /// <summary>Calls <c>glAttachShader</c>.</summary>
    public abstract void AttachShader(int program, int shader);

    /// <summary>Calls <c>glBindAttribLocation</c>.</summary>
    public abstract void BindAttribLocation(int program, int location, string name);

    /// <summary>Calls <c>glLinkProgram</c>.</summary>
    /// <returns>Whether it linked. If not, <paramref name="log"/> is the program's info log.</returns>
    public abstract bool LinkProgram(int program, out string log);

    /// <summary>Calls <c>glUseProgram</c>.</summary>
    public abstract void UseProgram(int program);

    /// <summary>Calls <c>glDeleteProgram</c>.</summary>
    public abstract void DeleteProgram(int program);

    /// <summary>Calls <c>glBindSampler</c>.</summary>
    public abstract void BindSampler(int unit, int sampler);

    /// <summary>Calls <c>glGetUniformBlockIndex</c>.</summary>
    public abstract int GetUniformBlockIndex(int program, string name);

    /// <summary>Calls <c>glUniformBlockBinding</c>.</summary>
    public abstract void UniformBlockBinding(int program, int block, int bindingPoint);

    /// <summary>Calls <c>glGetProgramResourceIndex</c>. Only shaders with storage blocks need it.</summary>
    public abstract int GetProgramResourceIndex(int program, int programInterface, string name);

    /// <summary>Calls <c>glShaderStorageBlockBinding</c>.</summary>
    public abstract void ShaderStorageBlockBinding(int program, int block, int bindingPoint);

    /// <summary>Calls <c>glGetUniformLocation</c>.</summary>
    public abstract int GetUniformLocation(int program, string name);

    /// <summary>Calls the <c>glGetUniform*v</c> for <c>GL_FLOAT</c>, <c>GL_INT</c>, <c>GL_UNSIGNED_INT</c> or <c>GL_DOUBLE</c>.</summary>
    public abstract void GetUniform(int program, int location, int scalarType, Span<byte> value);

    /// <summary>
    /// Calls the <c>glUniform*v</c> or <c>glUniformMatrix*v</c> for a type such as <c>GL_FLOAT_VEC3</c>, without transposing.
    /// Booleans and samplers come as integers.
    /// </summary>
    public abstract void Uniform(int location, int type, int count, ReadOnlySpan<byte> values);
}
