using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AssetPipeline.Shaders.Uniforms;

/// <summary>
/// The typed face of a <see cref="ValueShadow"/>. A boolean is one byte in C# and four in GL; all else is copied as it is.
/// </summary>
internal sealed class ValueArray<T> : UniformArray<T>
    where T : unmanaged
{
    private readonly ProgramState state;
    private readonly ValueShadow shadow;

    public ValueArray(ProgramState state, ValueShadow shadow)
        : base(shadow.Length)
    {
        (this.state, this.shadow) = (state, shadow);
        if (Unsafe.SizeOf<T>() * (shadow.Format.IsBoolean ? sizeof(int) : 1) != shadow.Format.Bytes)
        {
            throw new ArgumentException($"{typeof(T).Name} does not have the size of {shadow.Type}.");
        }
    }

    private protected override T Read(int index)
    {
        ReadOnlySpan<byte> element = shadow.Elements(index, 1);
        if (!shadow.Format.IsBoolean)
        {
            return MemoryMarshal.Read<T>(element);
        }

        T value = default;
        Span<bool> flags = MemoryMarshal.Cast<T, bool>(new Span<T>(ref value));
        for (int i = 0; i < flags.Length; i++)
        {
            flags[i] = MemoryMarshal.Cast<byte, int>(element)[i] != 0;
        }

        return value;
    }

    private protected override void Write(ReadOnlySpan<T> values, int start)
    {
        ReadOnlySpan<byte> given = MemoryMarshal.AsBytes(values);
        Span<byte> held = shadow.Elements(start, values.Length);
        if (shadow.Format.IsBoolean)
        {
            for (int i = 0; i < given.Length; i++)
            {
                MemoryMarshal.Cast<byte, int>(held)[i] = given[i];
            }
        }
        else if (shadow.IsSet(start, values.Length) && given.SequenceEqual(held))
        {
            return;
        }
        else
        {
            given.CopyTo(held);
        }

        state.Changed(shadow, start, values.Length);
    }
}
