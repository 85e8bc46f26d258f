namespace AssetPipeline.Compiler.Models;

/// <summary>Every way in which reading a model fails. The codes are listed in docs/errors/models.md.</summary>
internal static class ModelFault
{
    public static AssetException Unreadable(string what, string cause) => new("AP6001", $"{what} cannot be read: {cause.TrimEnd('.')}.");

    public static AssetException UnknownFormat() =>
        new("AP6002", "The file is not a glTF 2.0, GLB or OBJ model. Export it as one of these.");

    public static AssetException Damaged(string cause, int line = 0) =>
        new("AP6003", $"The model is damaged: {cause.TrimEnd('.')}.") { Line = line, Column = Math.Sign(line) };

    public static AssetException Truncated(string cause) => new("AP6004", $"The model is truncated: {cause}.");

    public static AssetException OutOfRange(string what, long index, int count, int line = 0) =>
        new("AP6005", $"An index is out of range: {what} is {index}, and there are {count} to choose from.")
        {
            Line = line,
            Column = Math.Sign(line),
        };

    public static AssetException NotATree(string cause) => new("AP6006", $"The nodes do not form a tree: {cause}.");

    public static AssetException NotFinite(string what, int line = 0) =>
        new("AP6007", $"The model has a NaN or an infinity in {what}.") { Line = line, Column = Math.Sign(line) };

    public static AssetException Missing(string what) => new("AP6008", $"{what} does not exist.");

    public static AssetException NotLocal(string reference) =>
        new(
            "AP6009",
            $"The model refers to '{reference}', which is not a local file. "
                + "Put the file beside the model, and refer to it by a relative path.");

    public static AssetException Unsupported(string what, string remedy) => new("AP6010", $"{what} is not supported. {remedy}");

    public static AssetException BadImage(string name, AssetException fault) =>
        new("AP6011", $"The image {name} cannot be used. {fault.Message}");
}
