using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>Passes a model to SharpGLTF and back. Its own validation is off, since it refuses files that every engine opens.</summary>
internal static class GltfBridge
{
    public static ModelRoot ToModelRoot(GltfDocument document)
    {
        // SharpGLTF refuses what it does not know, and the meshes and core materials are of use without it.
        document.Root.Remove("extensionsRequired");
        byte[] glb = GlbWriter.Write(document);
        try
        {
            return ModelRoot.ParseGLB(glb, new ReadSettings { Validation = ValidationMode.Skip });
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw ModelFault.Damaged(fault.Message);
        }
    }

    public static GltfDocument ToDocument(ModelRoot model, CancellationToken cancellation)
    {
        ArraySegment<byte> glb;
        try
        {
            glb = model.WriteGLB(new WriteSettings { Validation = ValidationMode.Skip });
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw ModelFault.Damaged(fault.Message);
        }

        return GltfReader.Read(glb, Environment.CurrentDirectory, cancellation);
    }
}
