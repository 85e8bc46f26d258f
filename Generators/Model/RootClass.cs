using AssetPipeline.Generators.Glsl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AssetPipeline.Generators.Model;

/// <summary>Where the <c>Assets</c> class stands and what it is called, as C# spells both.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Name">With underscores after it if the game uses the name itself.</param>
/// <param name="Warning">Says so in that case.</param>
internal sealed record RootClass(string Namespace, string Name, Fault? Warning)
{
    public static RootClass Of(Manifest manifest, Compilation game, CancellationToken cancel)
    {
        string[] path = [.. manifest.Namespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries).Select(MemberNames.Verbatim)];
        string wanted = MemberNames.Verbatim(manifest.ClassName);

        // C# allows no class the name of one of its members.
        wanted += wanted is AssetTree.AllTextures or AssetTree.AllTexturesField ? "_" : "";

        INamespaceSymbol? space = game.Assembly.GlobalNamespace;
        foreach (string part in path)
        {
            space = space?.GetMembers(part.TrimStart('@')).OfType<INamespaceSymbol>().FirstOrDefault();
        }

        string name = wanted;
        while (space is not null && space.GetMembers(name.TrimStart('@')).Any(member => Clashes(member, cancel)))
        {
            name += "_";
        }

        return new(string.Join(".", path), name, name == wanted ? null : Renamed(string.Join(".", [.. path, wanted]), name));
    }

    // A partial class is the game's addition to ours.
    private static bool Clashes(INamespaceOrTypeSymbol member, CancellationToken cancel) =>
        member is not INamedTypeSymbol { Arity: > 0 } && !member.DeclaringSyntaxReferences.Any(
            reference =>
                reference.GetSyntax(cancel) is ClassDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static Fault Renamed(string taken, string name) => new(
        NameCodes.ClassTaken,
        $"The project has a namespace or type '{taken}' of its own, so the generated class is '{name}'. "
            + "Set AssetClassName to choose its name.",
        default);
}
