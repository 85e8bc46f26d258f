using System.Text;
using static System.FormattableString;

namespace SampleGame.Art;

/// <summary>The text of an OBJ file. It has no normals, so the build makes them.</summary>
internal sealed class ObjFile(string header)
{
    private readonly StringBuilder text = new(header);
    private readonly Dictionary<string, int> positions = [], coordinates = [];

    public void Append(string lines) => text.Append(lines);

    /// <summary>Adds a sheet of quads. Both functions take a point from 0 to 1, and v = 0 is the top of the image.</summary>
    public void Grid(int columns, int rows, Func<Vector2, Vector3> place, Func<Vector2, Vector2> unwrap)
    {
        foreach ((int column, int row) in Enumerable.Range(0, rows * columns).Select(i => (i % columns, i / columns)))
        {
            // A quad at a pole has two corners in one place.
            (int Position, int UV)[] corners =
            [
                Corner(column, row),
                Corner(column, row + 1),
                Corner(column + 1, row + 1),
                Corner(column + 1, row),
            ];
            text.Append("f ")
                .AppendJoin(' ', corners.DistinctBy(corner => corner.Position).Select(corner => $"{corner.Position}/{corner.UV}"))
                .Append('\n');
        }

        (int, int) Corner(int column, int row)
        {
            var point = new Vector2((float)column / columns, (float)row / rows);
            (Vector3 at, Vector2 uv) = (place(point), unwrap(point));
            return (Number(positions, "v", at.X, at.Y, at.Z), Number(coordinates, "vt", uv.X, 1 - uv.Y));
        }
    }

    /// <summary>Writes the file, and its materials beside it.</summary>
    public void Save(string path, string materials)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text.ToString());
        File.WriteAllText(Path.ChangeExtension(path, ".mtl"), materials);
    }

    private int Number(Dictionary<string, int> known, string keyword, params float[] values)
    {
        // Adding zero turns -0 into 0.
        string line = $"{keyword} {string.Join(' ', values.Select(value => Invariant($"{Round(value, 4) + 0f:0.####}")))}\n";
        text.Append(known.TryAdd(line, known.Count + 1) ? line : "");
        return known[line];
    }
}
