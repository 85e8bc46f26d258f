using System.IO.Compression;
using System.Text.Json;

namespace AssetPipeline.Tests.Compiler.Interchange;

/// <summary>npm's ktx-parse, which <c>build/setup.sh test</c> installs. A call takes many files, as Node is slow to start.</summary>
internal static class KtxParse
{
    public static Parsed[] Read(IEnumerable<byte[]> files) => Run<Parsed>("read", files);

    public static byte[][] Write(params IEnumerable<Draft> drafts) => Run<byte[]>("write", drafts);

    private static T[] Run<T>(string verb, object request)
    {
        string package = Checkout.PathOf("artifacts/gltf-validator/node_modules/ktx-parse");
        Assert.True(Directory.Exists(package), "ktx-parse is not installed. Run: build/setup.sh test");
        using var folder = new ScratchFolder();
        var node = new Command(
            "node",
            Checkout.PathOf("Tests/Compiler/Interchange/ktx.mjs"),
            package,
            verb,
            folder.Write("request", JsonSerializer.Serialize(request, JsonSerializerOptions.Web)));
        return JsonSerializer.Deserialize<T[]>(
            (node with { Patience = TimeSpan.FromMinutes(1) }).Run().Succeeded().Output, JsonSerializerOptions.Web);
    }

    internal sealed record Parsed(string Format, string Shape, string Descriptor, string Keys, byte[][] Levels);

    /// <param name="Format">What follows <c>VK_FORMAT_</c>.</param>
    internal sealed record Draft(string Format, int Width, int Height, params byte[][] Plain)
    {
        public byte[][] Levels => Array.ConvertAll(Plain, Supercompress);

        public int[] Lengths => Array.ConvertAll(Plain, level => level.Length);

        public Dictionary<string, string> Keys { get; init; } = [];

        public int Scheme { get; init; }

        public int Flags { get; init; }

        public int Model { get; init; }

        public int Layers { get; init; }

        public int Faces { get; init; } = 1;

        public int Depth { get; init; }

        private byte[] Supercompress(byte[] level)
        {
            using var zstandard = new ZstdSharp.Compressor();
            using var deflated = new MemoryStream();
            using (var zlib = new ZLibStream(deflated, CompressionLevel.Optimal))
            {
                zlib.Write(level);
            }

            return Scheme switch { 2 => zstandard.Wrap(level).ToArray(), 3 => deflated.ToArray(), _ => level };
        }
    }
}
