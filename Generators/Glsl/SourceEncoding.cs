using System.Text;

namespace AssetPipeline.Generators.Glsl;

/// <summary>Turns a GLSL file into text. Code is ASCII, so the code page of its comments need not be known.</summary>
internal static class SourceEncoding
{
    private const int Latin1 = 28591;

    public static string Decode(byte[] bytes)
    {
        try
        {
            return Detect(bytes).GetString(bytes).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException)
        {
            int mark = bytes.Length >= 3 && (bytes[0], bytes[1], bytes[2]) == (0xEF, 0xBB, 0xBF) ? 3 : 0;
            return Encoding.GetEncoding(Latin1).GetString(bytes, mark, bytes.Length - mark);
        }
    }

    /// <summary>Mends text that the C# compiler decoded: it takes UTF-16 without a byte-order mark for single bytes.</summary>
    public static string Mend(string text, Encoding? assumed) =>
        assumed is not null && text.Contains("\0") ? Decode(assumed.GetBytes(text)) : text;

    private static Encoding Detect(byte[] bytes)
    {
        (int even, int odd) = (0, 0);
        for (int i = 0; i + 1 < bytes.Length; i += 2)
        {
            even += bytes[i] == 0 && bytes[i + 1] != 0 ? 1 : 0;
            odd += bytes[i] != 0 && bytes[i + 1] == 0 ? 1 : 0;
        }

        return (At(0), At(1), At(2), At(3)) switch
        {
            (0xFF, 0xFE, 0, 0) => Encoding.UTF32,
            (0, 0, 0xFE, 0xFF) => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            (0xFF, 0xFE, _, _) => Encoding.Unicode,
            (0xFE, 0xFF, _, _) => Encoding.BigEndianUnicode,

            // In UTF-16 every ASCII character has a zero byte. A stray one, such as a C string's end, is not enough.
            _ when even + odd > 1 + (bytes.Length / 64) => odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode,
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        };

        int At(int index) => index < bytes.Length ? bytes[index] : -1;
    }
}
