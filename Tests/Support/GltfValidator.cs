namespace AssetPipeline.Tests.Support;

/// <summary>Khronos's validator, which <c>build/setup.sh test</c> installs.</summary>
internal static class GltfValidator
{
    /// <summary>Its errors, its warnings, and the objects that it finds unused.</summary>
    public static string[] Findings(string file)
    {
        string package = Checkout.PathOf("artifacts/gltf-validator/node_modules/gltf-validator");
        return Directory.Exists(package)
            ? new Command("node", Checkout.PathOf("Tests/Support/validate-gltf.js"), package, file)
                .Run()
                .Succeeded().Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            : throw new InvalidOperationException("The glTF validator is not installed. Run: build/setup.sh test");
    }
}
