namespace AssetPipeline;

/// <summary>GLSL's <c>ivec2</c>.</summary>
public record struct Int2(int X, int Y);

/// <summary>GLSL's <c>ivec3</c>.</summary>
public record struct Int3(int X, int Y, int Z);

/// <summary>GLSL's <c>ivec4</c>.</summary>
public record struct Int4(int X, int Y, int Z, int W);

/// <summary>GLSL's <c>uvec2</c>.</summary>
public record struct UInt2(uint X, uint Y);

/// <summary>GLSL's <c>uvec3</c>.</summary>
public record struct UInt3(uint X, uint Y, uint Z);

/// <summary>GLSL's <c>uvec4</c>.</summary>
public record struct UInt4(uint X, uint Y, uint Z, uint W);

/// <summary>GLSL's <c>bvec2</c>.</summary>
public record struct Bool2(bool X, bool Y);

/// <summary>GLSL's <c>bvec3</c>.</summary>
public record struct Bool3(bool X, bool Y, bool Z);

/// <summary>GLSL's <c>bvec4</c>.</summary>
public record struct Bool4(bool X, bool Y, bool Z, bool W);

/// <summary>GLSL's <c>dvec2</c>.</summary>
public record struct Double2(double X, double Y);

/// <summary>GLSL's <c>dvec3</c>.</summary>
public record struct Double3(double X, double Y, double Z);

/// <summary>GLSL's <c>dvec4</c>.</summary>
public record struct Double4(double X, double Y, double Z, double W);
