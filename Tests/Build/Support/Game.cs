namespace AssetPipeline.Tests.Build;

/// <summary>Turns a project into a program with OpenTK and a GL context, and runs it.</summary>
internal static class Game
{
    public const string VertexShader = Canvas.VertexShader + "\n";

    public const string FragmentShader = """
        #version 330 core
        uniform sampler2D albedo;
        in vec2 uv;
        out vec4 color;
        void main() { color = texture(albedo, uv); }

        """;

    /// <param name="project">The project, with its assets and its way to AssetPipeline.</param>
    /// <param name="statements">The program's body. It has a loader named <c>assets</c>.</param>
    public static UserProject AsGame(this UserProject project, string statements)
    {
        foreach (string file in Directory.GetFiles(Checkout.PathOf("SampleGame/Platform"), "*.cs")
            .Append(Checkout.PathOf("Tests/Support/Canvas.cs")))
        {
            project.Write($"Platform/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }

        project.Write("Program.cs", $"""
            using AssetPipeline;
            using {project.Name};

            Console.OutputEncoding = System.Text.Encoding.UTF8;
            using IDisposable context = SampleGame.Platform.HeadlessContext.MakeCurrent();
            using var assets = new AssetLoader(new OpenTKGraphics());
            {statements}
            """);
        return (project with
        {
            Properties = project.Properties + "<OutputType>Exe</OutputType><AllowUnsafeBlocks>true</AllowUnsafeBlocks>",
            Items = project.Items + """<PackageReference Include="OpenTK" Version="2.0.0" NoWarn="NU1701" />""",
        }).Save();
    }

    /// <summary>Runs a built game from a folder that is not its own, and returns the lines that it printed.</summary>
    public static string[] Play(string folder, string name, params string[] arguments) =>
        new Command(Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name), arguments) { Folder = Path.GetTempPath() }
            .Run().Succeeded().Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
