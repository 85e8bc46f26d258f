using AssetPipeline.Models;
using AssetPipeline.Textures;

namespace AssetPipeline;

public sealed partial class AssetLoader
{
    /// <summary>Uploads a model with its textures, or returns the one already loaded. GL's bindings stay as they were.</summary>
    /// <exception cref="AssetLoadException">The file is missing, damaged or too new, or a texture is too large for the driver.</exception>
    public GpuModel Load(ModelHandle model) => Loaded<GpuModel>(model) ?? Load(
        model,
        ModelFile.Read,
        (stored, isEdited) => new GpuModel(graphics, stored, isEdited ? TexturesOf(stored) : ReadTexturesAgain(model)),
        (uploaded, stored) => uploaded.Replace(stored),
        uploaded => uploaded.Unload());

    /// <summary>
    /// Reads and checks a model's file on the calling thread, which may be any, so that <c>Load</c> only has to upload it.
    /// </summary>
    /// <exception cref="AssetLoadException">The file is missing, damaged or too new.</exception>
    public void Preload(ModelHandle model) => Preload<StoredModel>(model, ModelFile.Read);

    /// <summary>Frees one model with its meshes and textures. It does nothing if this loader does not hold it.</summary>
    public void Unload(GpuModel model) => UnloadValue(model);

    private static Func<int, StoredTexture> TexturesOf(StoredModel stored) => index => stored.Textures[index];

    private Func<int, StoredTexture> ReadTexturesAgain(ModelHandle model) =>
        index => files.Read(model, file => ModelFile.ReadTexture(file, index));
}
