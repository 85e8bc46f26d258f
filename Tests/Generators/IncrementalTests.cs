using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AssetPipeline.Tests.Generators;

public class IncrementalTests
{
    private readonly Game game = Samples.AddTo(new Game());

    [Fact]
    public void A_CSharp_edit_reruns_no_step()
    {
        CSharpCompilation compilation = game.Compilation();
        GeneratorRunResult result = game.Driver().RunGenerators(compilation)
            .RunGenerators(compilation.AddSyntaxTrees(
                CSharpSyntaxTree.ParseText("class Player;", (CSharpParseOptions)compilation.SyntaxTrees[0].Options)))
            .GetRunResult().Results[0];

        string[] steps = ["Manifest", "Tree", "Programs", "Classes", "Shaders", "Blocks", WellKnownGeneratorOutputs.SourceOutput];
        Assert.All(
            steps,
            step => Assert.Equal(
                [IncrementalStepRunReason.Cached],
                result.TrackedSteps[step].SelectMany(run => run.Outputs).Select(output => output.Reason).Distinct()));
    }

    [Theory]
    [InlineData("void main()", "// A comment.\nvoid unused() { }\nvoid main()", 0)]
    [InlineData("sky;", "sky, ground;", 1)]
    public void A_GLSL_edit_prints_only_the_classes_that_change(string before, string after, int printed)
    {
        GeneratorDriver driver = game.Driver().RunGenerators(game.Compilation());
        AdditionalText old = game.Files["Shaders/lit.frag"];
        game.File("Shaders/lit.frag", Samples.Fragment.Replace(before, after));

        GeneratorRunResult result = driver.ReplaceAdditionalText(old, game.Files["Shaders/lit.frag"])
            .RunGenerators(game.Compilation())
            .GetRunResult().Results[0];

        Assert.Equal(
            printed,
            result.TrackedOutputSteps[WellKnownGeneratorOutputs.SourceOutput].SelectMany(run => run.Outputs).Count(output =>
                output.Reason != IncrementalStepRunReason.Cached));
    }
}
