using System.ComponentModel;

namespace AssetPipeline;

/// <summary>Names a built model.</summary>
public sealed class ModelHandle : AssetHandle
{
    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ModelHandle(string name, string path)
        : base(name, path)
    {
    }
}
