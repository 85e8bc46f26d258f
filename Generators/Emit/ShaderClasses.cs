using AssetPipeline.Generators.Model;

namespace AssetPipeline.Generators.Emit;

/// <summary>A program's model, and where its class stands.</summary>
/// <param name="Namespace">The project's.</param>
/// <param name="Path">The classes around it, each followed by a dot.</param>
/// <param name="Name">Its own name.</param>
/// <param name="Model">Its members.</param>
/// <param name="BufferTypes">The C# type of each of the model's blocks.</param>
internal sealed record ShaderClass(string Namespace, string Path, string Name, ShaderModel Model, ValueList<string> BufferTypes);

/// <summary>The class of the blocks' structs, inside the class <paramref name="Root"/>.</summary>
internal sealed record BlocksClass(string Namespace, string Root, string Name, BlockTypes Types);

/// <summary>Everything that is generated from GLSL. Each class is printed on its own, and only when it has changed.</summary>
internal sealed record ShaderClasses(ValueList<ShaderClass> Programs, BlocksClass? Blocks)
{
    public static ShaderClasses Of(AssetTree tree, IEnumerable<ShaderModel> models)
    {
        ILookup<AssetEntry, ShaderModel> byAsset = models.ToLookup(model => model.Asset);
        List<(string Path, AssetMember Member, ShaderModel Model)> programs =
        [
            .. from entry in tree.Root.AllMembers(tree.Root.Name + ".")
               where entry.Member.ClassName is not null
               select (entry.Path, entry.Member, byAsset[entry.Member.Asset].First()),
        ];

        var types = BlockTypes.Of(tree.BlocksClass, programs.Select(program => (program.Member.Name, program.Model)));
        string space = tree.Namespace.Length > 0 ? tree.Namespace + "." : "";
        var names = new BlockTypeNames(types, $"global::{space}{tree.Root.Name}.{tree.BlocksClass}.");
        IEnumerable<ShaderClass> classes =
            from program in programs
            select new ShaderClass(
                tree.Namespace, program.Path, program.Member.ClassName!, program.Model, new(program.Model.Blocks.Select(names.BufferOf)));
        bool hasBlocks = programs.Exists(program => program.Model.Blocks.Count > 0);
        return new(new(classes), hasBlocks ? new(tree.Namespace, tree.Root.Name, tree.BlocksClass, types) : null);
    }
}
