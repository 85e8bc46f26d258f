namespace AssetPipeline.Tests.Runtime.Shaders;

public class BaselineTests
{
    private const string Override = "MESA_GL_VERSION_OVERRIDE";

    [SkippableFact]
    public void Variants_of_GLSL_330_run_on_a_driver_that_is_held_to_OpenGL_33()
    {
        if (Environment.GetEnvironmentVariable(Override) is null)
        {
            RunAgainUnderOverride();
            return;
        }

        Assert.Equal(3, GLThread.Run(() => new OpenTKGraphics().GetInteger(AssetPipeline.Gpu.GLEnum.MajorVersion)));
        new ReadFormTests().A_read_of_GLSL_330_gives_the_same_with_a_decoder("texture(s, far, 1.0)", "texelFetch(s, texel, 1)");
        new ReadFormTests().The_vertex_stage_reads_through_decoders();
        new SamplerRouteTests().A_function_serves_samplers_with_different_codecs();
    }

    // Mesa reads its overrides once, when the process makes its first context.
    private static void RunAgainUnderOverride()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Mesa can be held to an older version.");
        CommandResult result = new Command(
            "dotnet", "test", typeof(BaselineTests).Assembly.Location, "--filter", typeof(BaselineTests).FullName)
        {
            Environment = { [Override] = "3.3", ["MESA_GLSL_VERSION_OVERRIDE"] = "330", ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
        }.Run().Succeeded();
        Assert.Matches(@"Passed: +1,", result.Output);
    }
}
