using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using AssetPipeline.Generators.Emit;
using AssetPipeline.Generators.Glsl;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Generators.Glsl.Blocks;

public class LayoutTests
{
    private const string Header = "#version 450\nlayout(local_size_x = 1) in;\n";
    private const int DataSize = 0x9303, Offset = 0x92FC, ArrayStride = 0x92FE,
        MatrixStride = 0x92FF, RowMajor = 0x9300, TopLevelStride = 0x930D;

    [Fact]
    public void Generated_structs_put_every_component_where_the_driver_expects_it()
    {
        RandomBlock[] blocks = [.. Enumerable.Range(0, 320).Select(seed => new RandomBlock(seed))];
        RandomBlock[][] programs = [.. blocks.Chunk(8)];
        var game = new Game { Code = Script(blocks) };
        Array.ForEach(programs, program => game.Program(program[0].Name, ("comp", Source(program))));
        Assembly assembly = game.Load();

        int reflected = 0;
        GLThread.Run(() =>
        {
            foreach (RandomBlock[] group in programs)
            {
                int program = GL.CreateShaderProgram(ShaderType.ComputeShader, 1, [Source(group)]);
                GL.GetProgram(program, GetProgramParameterName.LinkStatus, out int linked);
                Assert.True(linked == 1, GL.GetProgramInfoLog(program));
                foreach (RandomBlock block in group)
                {
                    byte[] ours = (byte[])Game.Call(assembly, block.Name);
                    Array.Resize(ref ours, (ours.Length + 15) / 16 * 16);
                    byte[] expected = Reflect(program, block);
                    reflected += expected is null ? 0 : 1;
                    expected ??= LetShaderWrite(block);

                    // A struct that ends in doubles may have more padding at its end than the driver counts.
                    Assert.True(
                        ours.Length - expected.Length is 0 or 16 && ours.AsSpan().StartsWith(expected),
                        $"{ours.Length} and {expected.Length} bytes:\n{block.Source}");
                }

                GL.DeleteProgram(program);
            }
        });
        Assert.InRange(reflected, 300, blocks.Length);
    }

    private static string Source(RandomBlock[] blocks) =>
        $"{Header}{string.Concat(blocks.Select(block => block.Source))}layout(std430) buffer Sink {{ float sink; }};\n"
        + $"void main() {{ sink = {string.Join(" + ", blocks.Select(block => $"float(i{block.Name}.{block.Leaves[0].Path})"))}; }}";

    // Mesa leaves some members of storage blocks out of its lists. Where a shader's writes land shows their layout all the same.
    private static byte[] LetShaderWrite(RandomBlock block)
    {
        IEnumerable<string> writes = block.Leaves.Select((leaf, index) =>
            $"i{block.Name}.{leaf.Path} = {leaf.Type.Name}({string.Join(", ", Enumerable.Range(0, leaf.Type.Columns * leaf.Type.Rows).Select(i => ValueOf(leaf.Type, index, i)))});");
        int program = GL.CreateShaderProgram(
            ShaderType.ComputeShader, 1, [$"{Header}{block.Source}void main() {{ {string.Concat(writes)} }}"]);
        byte[] bytes = new byte[Query(program, ProgramInterface.ShaderStorageBlock, block.Name, DataSize)];
        using var buffer = new StorageArray<byte>(new OpenTKGraphics(), bytes.Length);
        buffer.Bind(0);
        GL.UseProgram(program);
        GL.DispatchCompute(1, 1, 1);
        buffer.Read(bytes);
        GL.UseProgram(0);
        GL.DeleteProgram(program);

        // Mesa writes true as -1, and reads anything but 0 as true.
        MemoryMarshal.Cast<byte, int>(bytes.AsSpan()).Replace(-1, 1);
        return bytes;
    }

    // Components count in GLSL's order, column by column. Booleans alternate.
    private static int ValueOf(BasicType type, int leaf, int component) =>
        type.Kind == BasicKind.Bool ? (component + 1) % 2 : (leaf * 16) + component + 1;

    private static string Script(RandomBlock[] blocks)
    {
        return $$"""
            using System;
            using System.Runtime.InteropServices;
            static class Script
            {
                {{string.Concat(blocks.Select(Method))}}
                static void Same<T>(T read, T written) => _ = read!.Equals(written) ? 0 : throw new Exception($"{written} came back as {read}.");
            }
            """;

        static string Method(RandomBlock block) => $$"""
            public static byte[] {{block.Name}}()
            {
                var b = new MyGame.Assets.ShaderBlocks.{{block.Name}}();
                {{string.Concat(block.Leaves.Select(Assign))}}
                return MemoryMarshal.AsBytes(MemoryMarshal.CreateSpan(ref b, 1)).ToArray();
            }
            """;

        static string Assign(Leaf leaf, int index)
        {
            string[] parts = [.. Enumerable.Range(0, leaf.Type.Columns * leaf.Type.Rows).Select(i => ValueOf(leaf.Type, index, i))
                .Select(value => leaf.Type.Kind == BasicKind.Bool ? $"{value} == 1" : $"{value}")];
            (string type, string path) = (CSharpTypes.Of(leaf.Type), "b." + leaf.Path.ToUpperInvariant());
            return $"{type} v{index} = {CSharpTypes.Construct(leaf.Type, parts)}; {path} = v{index}; Same<{type}>({path}, v{index});\n";
        }
    }

    private static byte[] Reflect(int program, RandomBlock block)
    {
        byte[] bytes = new byte[Query(
            program, block.IsStorage ? ProgramInterface.ShaderStorageBlock : ProgramInterface.UniformBlock, block.Name, DataSize)];
        foreach ((int index, Leaf leaf) in block.Leaves.Index())
        {
            // GL lists only the first element of an array of values, and of a storage block's outermost arrays.
            (string path, int last) = ZeroIndex(leaf.Path, @"(?<=\[)\d(?=\]$)");
            (path, int top) = block.IsStorage ? ZeroIndex(path, @"(?<=^\w+\[)\d") : (path, 0);
            int Ask(int property) => Query(
                program, block.IsStorage ? ProgramInterface.BufferVariable : ProgramInterface.Uniform, $"{block.Name}.{path}", property);
            if (block.IsStorage && GL.GetProgramResourceIndex(program, ProgramInterface.BufferVariable, $"{block.Name}.{path}") < 0)
            {
                return null;
            }

            int start = Ask(Offset) + (last * Ask(ArrayStride)) + (top > 0 ? top * Ask(TopLevelStride) : 0);
            int size = leaf.Type.Kind == BasicKind.Double ? 8 : 4;
            (int columnStep, int rowStep) = Ask(RowMajor) == 1 ? (size, Ask(MatrixStride)) : (Ask(MatrixStride), size);
            for (int i = 0; i < leaf.Type.Columns * leaf.Type.Rows; i++)
            {
                int value = ValueOf(leaf.Type, index, i);
                byte[] component = size == 8 ? BitConverter.GetBytes((double)value)
                    : leaf.Type.Kind == BasicKind.Float ? BitConverter.GetBytes((float)value)
                    : BitConverter.GetBytes(value);
                component.CopyTo(bytes, start + (i / leaf.Type.Rows * columnStep) + (i % leaf.Type.Rows * rowStep));
            }
        }

        return bytes;
    }

    private static (string Path, int Index) ZeroIndex(string path, string pattern) =>
        Regex.Match(path, pattern) is { Success: true } match
            ? (Regex.Replace(path, pattern, "0"), int.Parse(match.Value, CultureInfo.InvariantCulture))
            : (path, 0);

    private static int Query(int program, ProgramInterface kind, string name, int property)
    {
        int index = GL.GetProgramResourceIndex(program, kind, name);
        Assert.True(index >= 0, $"The driver does not list {name}.");
        int[] value = [0];
        GL.GetProgramResource(program, kind, index, 1, [(ProgramProperty)property], 1, out _, value);
        return value[0];
    }
}
