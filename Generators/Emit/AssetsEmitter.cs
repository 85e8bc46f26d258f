using AssetPipeline.Generators.Model;

namespace AssetPipeline.Generators.Emit;

/// <summary>Prints the <c>Assets</c> class.</summary>
internal static class AssetsEmitter
{
    private const string TextureHandle = "global::AssetPipeline.TextureHandle";
    private const string TextureList = $"global::System.Collections.Generic.IReadOnlyList<{TextureHandle}>";

    public static string Emit(AssetTree tree)
    {
        var code = new CodeWriter();
        code.OpenNamespace(tree.Namespace);
        code.Summary("The handles of the project's assets, for an <c>AssetLoader</c> to load.");

        // Internal goes without saying, so that a part that the game writes may say public.
        code.Open($"{(tree.IsPublic ? "public " : "")}static partial class {tree.Root.Name}");

        // A list that is filled on first use costs nothing in a game that never asks for it.
        code.Line($"private static {TextureList}? {AssetTree.AllTexturesField};");
        code.Summary("Every texture, in the order of their names.");
        code.Open($"public static {TextureList} {AssetTree.AllTextures} => {AssetTree.AllTexturesField} ??=", '[');
        foreach ((string path, AssetMember member) in tree.Root.AllMembers("").Where(entry => entry.Member.Asset.Kind == AssetKind.Texture))
        {
            code.Line($"{path}{member.Name},");
        }

        code.Close("];");
        EmitFolder(code, tree.Root);
        return code.Finish();
    }

    private static void EmitFolder(CodeWriter code, AssetFolder folder)
    {
        foreach (AssetMember member in folder.Members)
        {
            (string kind, string type, string factory) = member.Asset.Kind switch
            {
                AssetKind.Program =>
                    ("shader program", $"global::AssetPipeline.ShaderHandle<{member.ClassName}>", ", uniforms => new(uniforms)"),
                AssetKind.Model => ("model", "global::AssetPipeline.ModelHandle", ""),
                _ => ("texture", TextureHandle, ""),
            };
            code.Summary($"The {kind} {CodeWriter.Quote(member.Asset.Name)}.");
            code.Line($"public static {type} {member.Name} {{ get; }} =");
            code.Line($"    new({CodeWriter.Literal(member.Asset.Name)}, {CodeWriter.Literal(member.Asset.Path)}{factory});");
        }

        foreach (AssetFolder inner in folder.Folders)
        {
            code.Summary("The assets of one folder.");
            code.Open($"public static partial class {inner.Name}");
            EmitFolder(code, inner);
            code.Close();
        }
    }
}
