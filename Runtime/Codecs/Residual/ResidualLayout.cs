using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Residual;

/// <summary>A Residual texture's parameters.</summary>
/// <param name="Stride">The index's prediction of a group's size, in aligned units.</param>
/// <param name="Alignment">Each group starts at a multiple of two to this power, in units.</param>
/// <param name="Step">The finest quantiser step, in 256ths of an 8-bit level.</param>
/// <param name="RowShift">The base 2 logarithm of the data plane's width.</param>
/// <param name="Forms">A bit for each <see cref="ResidualForm"/> in use.</param>
internal readonly record struct ResidualLayout(int Stride, int Alignment, int Step, int RowShift, int Forms)
{
    public const int GroupSide = 16, CellBytes = 16, CellUnits = 8, CorrectionBits = 24;

    public int[] Parameters => [Stride, Alignment, Step, RowShift, Forms, 0, 0, 0];

    public static int Groups(int texels) => (texels + GroupSide - 1) / GroupSide;

    public static ResidualLayout Read(StoredTexture texture)
    {
        int[] numbers = texture.Parameters;
        Require.That(
            numbers is [>= 0, >= 0 and <= 8, > 0, >= 0 and <= 14, >= 0 and < 16, 0, 0, 0], "its parameters are not those of its codec");
        return new(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
    }

    public bool Uses(ResidualForm form) => ((Forms >> (int)form) & 1) != 0;
}
