using System.Text;
using AssetPipeline.Container;
using AssetPipeline.Shaders.Linking;

namespace AssetPipeline.Shaders;

/// <summary>The <c>.ashader</c> file, which docs/decoders.md specifies.</summary>
internal static class ShaderFile
{
    public static readonly PartFile Format = new("ASHD", 1, "shader");

    private const string ProgramTag = "PROG", StageTag = "STAG";
    private const int MaxElements = 1 << 16;

    public static byte[] Write(ShaderSource source) => Format.Write(
        [
            WritePart(ProgramTag, writer => WriteProgram(writer, source)),
            .. source.Stages.Select(stage => WritePart(StageTag, writer => WriteStage(writer, stage))),
        ]);

    /// <exception cref="InvalidDataException">The file is not one that the compiler could have written.</exception>
    public static ShaderSource Read(ReadOnlyMemory<byte> file)
    {
        List<Part> parts = Format.Read(file);
        Require.That(
            parts is [{ Tag: ProgramTag }, _, ..] && parts.Skip(1).All(part => part.Tag == StageTag),
            "its parts are not those of a shader");
        ShaderSource source = ReadPart(parts[0], ReadProgram) with
        {
            Stages = [.. parts.Skip(1).Select(part => ReadPart(part, ReadStage))],
        };
        Validate(source);
        return source;
    }

    private static void WriteProgram(FieldWriter writer, ShaderSource source) => writer
        .Text(source.Prefix)
        .List(source.Files, file => writer.Text(file))
        .List(source.Uniforms, uniform => writer.Text(uniform.Name).Text(uniform.Type).Number(uniform.Length).Number(uniform.Binding + 1))
        .Numbers(source.ExpandedSlots)
        .List(source.Attributes, attribute => writer.Text(attribute.Name).Number(attribute.Location))
        .List(
            source.Blocks, block => writer.Text(block.Name).Number(block.IsStorage ? 1 : 0).List(block.GLNames, name => writer.Text(name)));

    private static ShaderSource ReadProgram(FieldReader reader) => new(
        reader.Code(),
        reader.List(reader.Text),
        reader.List(() => new DeclaredUniform(reader.Code(), reader.Code(), reader.Number(), reader.Number() - 1)),
        reader.List(reader.Number),
        reader.List(() => new DeclaredAttribute(reader.Code(), reader.Number())),
        reader.List(() => new DeclaredBlock(reader.Code(), reader.Number(1) == 1, reader.List(reader.Code))),
        []);

    private static void WriteStage(FieldWriter writer, StageSource stage) => writer
        .Number((int)stage.Stage)
        .List(stage.Tokens, token => writer.Text(token.Text).Number(token.File).Number(token.Line).Number(token.Column))
        .Number(stage.HeaderEnd)
        .List(stage.Reads, read => writer.Text(read.Function).Number(read.Arguments).Numbers(read.Slots))
        .List(stage.Edits, edit => writer.Number(edit.Token).Text(edit.Text).Numbers(edit.Slots));

    private static StageSource ReadStage(FieldReader reader) => new(
        (ShaderStage)reader.Number((int)ShaderStage.Compute),
        reader.List(() => new SourceToken(reader.Code(), reader.Number(), reader.Number(), reader.Number())),
        reader.Number(),
        reader.List(() => new SamplerRead(reader.Code(), reader.Number(ReadFunctions.MaxArguments), reader.List(reader.Number))),
        reader.List(() => new TokenEdit(reader.Number(), reader.Code(), reader.List(reader.Number))));

    private static void Validate(ShaderSource source)
    {
        Require.That(
            source.Uniforms.All(uniform => uniform.Length > 0) && source.Uniforms.Sum(uniform => (long)uniform.Length) <= MaxElements,
            "the lengths of its uniforms are out of range");
        Require.That(source.Uniforms.DistinctBy(uniform => uniform.Name).Count() == source.Uniforms.Length, "it lists a uniform twice");
        int slots = source.SlotCount;
        Require.That(slots <= ShaderSource.MaxSlots, "it has too many samplers");
        RequireSlots(source.ExpandedSlots);
        foreach (StageSource stage in source.Stages)
        {
            Require.That(stage.Tokens.All(token => token.File < source.Files.Length), "a token names a file that it does not list");
            Require.That(
                stage.HeaderEnd <= stage.Tokens.Length && stage.Edits.All(edit => edit.Token < stage.Tokens.Length),
                "an edit lies outside its code");
            Require.That(
                stage.Reads.All(read => ReadFunctions.Find(read.Function) is not null),
                "it reads a sampler in a way that this version does not know");
            RequireSlots(stage.Reads.SelectMany(read => read.Slots).Concat(stage.Edits.SelectMany(edit => edit.Slots)));
        }

        void RequireSlots(IEnumerable<int> used) =>
            Require.That(used.All(slot => slot < slots), "it names a sampler that it does not declare");
    }

    private static Part WritePart(string tag, Action<FieldWriter> write)
    {
        var writer = new FieldWriter();
        write(writer);
        return new(tag, writer.Bytes.ToArray());
    }

    private static T ReadPart<T>(Part part, Func<FieldReader, T> read)
    {
        var reader = new FieldReader(part.Bytes);
        T value = read(reader);
        Require.That(reader.Remaining == 0, "a part has bytes left over");
        return value;
    }

    private sealed class FieldWriter
    {
        public List<byte> Bytes { get; } = [];

        public FieldWriter Number(int value)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            for (; value > 0x7F; value >>= 7)
            {
                Bytes.Add((byte)(value | 0x80));
            }

            Bytes.Add((byte)value);
            return this;
        }

        public FieldWriter Numbers(int[] values) => List(values, value => Number(value));

        public FieldWriter Text(string text) => List(Encoding.UTF8.GetBytes(text), Bytes.Add);

        public FieldWriter List<T>(T[] items, Action<T> write)
        {
            Number(items.Length);
            Array.ForEach(items, write);
            return this;
        }
    }

    private sealed class FieldReader(ReadOnlyMemory<byte> bytes)
    {
        public int Remaining => bytes.Length;

        public int Number() => Number(int.MaxValue);

        public int Number(int max)
        {
            long value = 0;
            for (int shift = 0, next = 0x80; next > 0x7F; shift += 7)
            {
                next = Take(1)[0];
                value |= (long)(next & 0x7F) << shift;
                Require.That(value <= max && shift < 32, "a number in it is out of range");
            }

            return (int)value;
        }

        public string Text() => Encoding.UTF8.GetString(Take(Number()));

        /// <summary>Text for the driver: printable ASCII on one line.</summary>
        public string Code()
        {
            string text = Text();
            Require.That(text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange(' ', '~'), "its GLSL is not printable ASCII");
            return text;
        }

        // The list grows as items are read, so a false count allocates nothing.
        public T[] List<T>(Func<T> read)
        {
            var items = new List<T>();
            for (int count = Number(); count > 0; count--)
            {
                items.Add(read());
            }

            return [.. items];
        }

        private ReadOnlySpan<byte> Take(int count)
        {
            Require.That(count <= bytes.Length, "a part ends too soon");
            ReadOnlySpan<byte> taken = bytes.Span[..count];
            bytes = bytes[count..];
            return taken;
        }
    }
}
