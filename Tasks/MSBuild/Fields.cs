using System.Text;

namespace AssetPipeline.MSBuild;

/// <summary>Tab-separated lines that can hold any text: the manifest, the compiler's jobs and its answers.</summary>
internal static class Fields
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static string Join(params string[] fields) => string.Join("\t", Array.ConvertAll(fields, Escape));

    public static string[] Split(string line) => Array.ConvertAll(line.Split('\t'), Unescape);

    public static StringBuilder AppendFields(this StringBuilder text, params string[] fields) => text.Append(Join(fields)).Append('\n');

    private static string Escape(string field) => field.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A").Replace("\r", "%0D");

    private static string Unescape(string field) =>
        field.Replace("%0D", "\r").Replace("%0A", "\n").Replace("%09", "\t").Replace("%25", "%");
}
