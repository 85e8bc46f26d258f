using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Compiler.Models.Obj;

namespace AssetPipeline.Compiler.Models;

/// <summary>Reads glTF, GLB and OBJ files. Every failure is an <see cref="AssetException"/>.</summary>
internal static class ModelReader
{
    /// <summary>The model, with every buffer and image in memory, and <c>BaseColor</c> and <c>FlipY</c> applied.</summary>
    public static SharpGLTF.Schema2.ModelRoot Read(string path, ModelOptions options, CancellationToken cancellation) =>
        GltfBridge.ToModelRoot(ReadDocument(path, options, cancellation));

    /// <inheritdoc cref="Read"/>
    public static GltfDocument ReadDocument(string path, ModelOptions options, CancellationToken cancellation)
    {
        byte[] file = ModelFiles.Read(path, "The model file");
        GltfDocument document = IsObj(path) ? ObjReader.Read(file, FolderOf(path), needsMaterials: options.BaseColor is null, cancellation)
            : GltfFile.Recognises(file) ? GltfReader.Read(file, FolderOf(path), cancellation)
            : throw ModelFault.UnknownFormat();
        if (options.BaseColor is string baseColor)
        {
            // Its file's name must not reach the output, since a cache knows only its content.
            GltfEdits.GiveBaseColor(document, ModelImage.FromFile(baseColor, baseColor) with { Name = nameof(options.BaseColor) });
        }

        if (options.FlipY)
        {
            GltfEdits.FlipV(document);
        }

        for (int i = 0; i < document.Images.Count; i++)
        {
            // Hardware blocks can pass through only if nothing warps them.
            ModelImage image = document.Images[i];
            document.Images[i] = image.IsPng || image.IsJpeg || (options.Goal is null && image.IsContainer())
                ? image
                : image.With(image.Decode(cancellation));
        }

        return document;
    }

    /// <summary>Every file that reading and warping will open, the model first. It never throws, and lists missing files too.</summary>
    public static IReadOnlyList<string> ListFiles(string path, ModelOptions options)
    {
        List<string?> files = [path];
        try
        {
            foreach (string file in References(path))
            {
                files.Add(file);
            }
        }
        catch (Exception fault)
            when (fault is AssetException or IOException or UnauthorizedAccessException or ArgumentException or OutOfMemoryException)
        {
            // Reading will fail at the same place, and say why.
        }

        files.Add(options.BaseColor);
        files.AddRange(options.Goal is null ? [] : [options.Importance, options.FaceCascade]);
        return [.. files.OfType<string>().Distinct()];
    }

    public static bool IsObj(string path) => path.EndsWith(".obj", StringComparison.OrdinalIgnoreCase);

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static IEnumerable<string> References(string path)
    {
        if (IsObj(path))
        {
            return ObjReader.ListFiles(ModelFiles.Read(path, "The model file"), FolderOf(path));
        }

        using Stream file = ModelFiles.HasContent(path) ? File.OpenRead(path) : Stream.Null;
        return GltfReader.ListUris(GltfFile.ReadJson(file)).Select(uri => ModelFiles.Locate(uri, FolderOf(path), isUri: true));
    }
}
