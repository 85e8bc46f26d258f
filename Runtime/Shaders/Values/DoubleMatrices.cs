namespace AssetPipeline;

/// <summary>GLSL's <c>dmat2</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix2x2(Double2 Row1, Double2 Row2);

/// <summary>GLSL's <c>dmat2x3</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix2x3(Double3 Row1, Double3 Row2);

/// <summary>GLSL's <c>dmat2x4</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix2x4(Double4 Row1, Double4 Row2);

/// <summary>GLSL's <c>dmat3x2</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix3x2(Double2 Row1, Double2 Row2, Double2 Row3);

/// <summary>GLSL's <c>dmat3</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix3x3(Double3 Row1, Double3 Row2, Double3 Row3);

/// <summary>GLSL's <c>dmat3x4</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix3x4(Double4 Row1, Double4 Row2, Double4 Row3);

/// <summary>GLSL's <c>dmat4x2</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix4x2(Double2 Row1, Double2 Row2, Double2 Row3, Double2 Row4);

/// <summary>GLSL's <c>dmat4x3</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix4x3(Double3 Row1, Double3 Row2, Double3 Row3, Double3 Row4);

/// <summary>GLSL's <c>dmat4</c>. Each row here is a column there.</summary>
public record struct DoubleMatrix4x4(Double4 Row1, Double4 Row2, Double4 Row3, Double4 Row4);
