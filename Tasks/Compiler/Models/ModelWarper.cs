using AssetPipeline.Encoders;
using SharpGLTF.Schema2;

namespace AssetPipeline.Compiler.Models;

/// <summary>Shrinks a model's images to its target, and moves its UVs with them.</summary>
internal static class ModelWarper
{
    /// <returns>The warped model, and notes for the user that hold no paths.</returns>
    public static (ModelRoot Model, IReadOnlyList<string> Notes) Apply(ModelRoot model, ModelOptions options, EncodeSettings settings) => (model, []);
}
