using AssetPipeline.Codecs;
using AssetPipeline.Gpu;
using AssetPipeline.Shaders.Uniforms;

namespace AssetPipeline.Shaders.Linking;

/// <summary>
/// Shares out a program's texture units. Each of the game's samplers has the same unit in every variant, and decoders' data
/// takes those that are left. A texture's planes and decoder are looked up on each use, never kept.
/// </summary>
internal sealed class SamplerUnits
{
    private readonly GraphicsBackend graphics;
    private readonly List<Sampler> active = [];
    private readonly int[] spareUnits;
    private readonly GlslDecoder?[] chosen;

    // The texture that the last Bind gave to each unit.
    private readonly int?[] bound;

    /// <param name="graphics">The GL.</param>
    /// <param name="source">The program.</param>
    /// <param name="shadows">What the game assigns to.</param>
    /// <param name="plainProgram">The variant without decoders. A sampler that the driver dropped from it gets no unit.</param>
    public SamplerUnits(GraphicsBackend graphics, ShaderSource source, IReadOnlyList<SamplerShadow> shadows, int plainProgram)
    {
        this.graphics = graphics;
        chosen = new GlslDecoder?[source.SlotCount];
        int index = 0, slots = 0;
        foreach (DeclaredUniform uniform in source.Uniforms.Where(uniform => uniform.IsSampler))
        {
            TextureBinding?[] textures =
                shadows.FirstOrDefault(shadow => shadow.Name == uniform.Name && shadow.Type == uniform.Type)?.Textures ?? [];
            for (int element = 0; element < uniform.Length; element++, index++)
            {
                int slot = uniform.HasSlots ? slots++ : -1;
                if (graphics.GetUniformLocation(plainProgram, uniform.ElementName(element)) >= 0)
                {
                    active.Add(new(
                        index,
                        source.ExpandedSlots.Contains(slot) ? -1 : slot,
                        Target(uniform.Type),
                        textures,
                        element,
                        uniform.Binding >= 0)
                    {
                        Unit = uniform.Binding + element,
                    });
                }
            }
        }

        HashSet<int> taken = [.. active.Where(sampler => sampler.HasBinding).Select(sampler => sampler.Unit)];
        var free = new Queue<int>(Enumerable.Range(0, 2 * active.Count).Where(unit => !taken.Contains(unit)));
        active.FindAll(sampler => !sampler.HasBinding).ForEach(sampler => sampler.Unit = free.Dequeue());

        // Counted as if one stage read every sampler, which is never too few.
        int limit = source.Stages.Min(stage => graphics.GetInteger(stage.Stage.MaxTextureUnits()));
        spareUnits = [.. free.Take(limit - active.Count)];
        bound = new int?[active.Select(sampler => sampler.Unit).Concat(spareUnits).Append(-1).Max() + 1];
    }

    /// <summary>Whether every texture that needs a decoder is expanded instead.</summary>
    public bool ExpandsAll { get; set; }

    /// <summary>The decoder of each slot, valid until the next call. A texture that needs one and gets none is expanded.</summary>
    public ReadOnlySpan<GlslDecoder?> ChooseDecoders()
    {
        int spare = spareUnits.Length;
        foreach (Sampler sampler in active)
        {
            GpuTexture? texture = sampler.Texture;
            bool decodes = sampler.Slot >= 0 && Fits(texture?.Decoder, ref spare);
            if (!decodes)
            {
                texture?.PlainName();
            }

            if (sampler.Slot >= 0)
            {
                chosen[sampler.Slot] = decodes ? texture!.Decoder : null;
            }
        }

        return chosen;
    }

    /// <summary>What <see cref="ChooseDecoders"/> would give for textures with these decoders.</summary>
    public GlslDecoder?[] Allow(Func<int, GlslDecoder?> ofSlot)
    {
        var decoders = new GlslDecoder?[chosen.Length];
        int spare = spareUnits.Length;
        foreach (Sampler sampler in active.Where(sampler => sampler.Slot >= 0))
        {
            decoders[sampler.Slot] = Fits(ofSlot(sampler.Slot), ref spare) ? ofSlot(sampler.Slot) : null;
        }

        return decoders;
    }

    /// <summary>Expands the textures of the samplers that can have no decoder, whatever else is assigned.</summary>
    public void ExpandUndecodable()
    {
        foreach (Sampler sampler in active)
        {
            if (sampler.Slot < 0)
            {
                sampler.Texture?.PlainName();
            }
        }
    }

    /// <summary>Binds the textures for the current program, which must have the decoders that were last chosen.</summary>
    /// <param name="user">What a texture tells when it is given other content.</param>
    /// <param name="variant">The current program.</param>
    /// <param name="earlier">
    /// After a reload, the units as the game's last use bound them. One that the game has since taken is left to it.
    /// </param>
    public void Bind(ProgramState user, Variant variant, SamplerUnits? earlier)
    {
        int spare = 0, activeUnit = -1;
        int?[] before = earlier is null ? [] : [.. earlier.bound];
        Array.Clear(bound);
        foreach (Sampler sampler in active)
        {
            GpuTexture? texture = sampler.Texture;
            texture?.LastUser = user;
            GlslDecoder? decoder = sampler.Slot >= 0 ? chosen[sampler.Slot] : null;
            if (decoder?.Kind == DecoderKind.Sample)
            {
                int unit = spareUnits[spare++];
                if (BindTo(unit, GLEnum.Texture2D, texture!.Data.Name))
                {
                    // A sampler object with a linear filter would make the integer texture incomplete.
                    graphics.BindSampler(unit, 0);
                }

                variant.SetParameters(sampler.Slot, texture.DecoderUniforms);
                if (!variant.HasUnits)
                {
                    variant.SetDataUnit(sampler.Slot, unit);
                }
            }

            // A game that writes layout(binding) and never sets the member binds that unit itself.
            if (sampler.Value is not null || !sampler.HasBinding)
            {
                BindTo(
                    sampler.Unit,
                    sampler.Target,
                    decoder is not null ? texture!.Pixels.Name : texture?.PlainName() ?? sampler.Value?.GLTexture ?? 0);
            }

            if (!variant.HasUnits)
            {
                variant.SetUnit(sampler.Index, sampler.Unit);
            }
        }

        variant.HasUnits = true;
        if (active.Count > 0 && activeUnit != 0)
        {
            graphics.ActiveTexture(GLEnum.Texture0);
        }

        bool BindTo(int unit, int target, int name)
        {
            graphics.ActiveTexture(GLEnum.Texture0 + (activeUnit = unit));
            bound[unit] = name;
            bool leave = unit < before.Length && before[unit] is int old
                && (old == name
                    || (target == GLEnum.Texture2D && graphics.GetInteger(GLEnum.TextureBinding2D) is int now && now != old && now != 0));
            if (!leave)
            {
                graphics.BindTexture(target, name);
            }

            return !leave;
        }
    }

    private static int Target(string type) => type[(type.IndexOf("sampler", StringComparison.Ordinal) + "sampler".Length)..].Replace(
        "Shadow", "", StringComparison.Ordinal) switch
    {
        "1D" => 0x0DE0,
        "3D" => 0x806F,
        "Cube" => 0x8513,
        "2DRect" => 0x84F5,
        "1DArray" => 0x8C18,
        "2DArray" => 0x8C1A,
        "CubeArray" => 0x9009,
        "Buffer" => 0x8C2A,
        "2DMS" => 0x9100,
        "2DMSArray" => 0x9102,
        _ => GLEnum.Texture2D,
    };

    private bool Fits(GlslDecoder? decoder, ref int spare) =>
        decoder is not null && !ExpandsAll && (decoder.Kind == DecoderKind.Convert || spare-- > 0);

    /// <summary>
    /// One element of a sampler uniform. Its index counts all the source's samplers; its slot is -1 if it can have no decoder.
    /// </summary>
    private sealed record Sampler(int Index, int Slot, int Target, TextureBinding?[] Assigned, int Element, bool HasBinding)
    {
        public int Unit { get; set; }

        public TextureBinding? Value => Element < Assigned.Length ? Assigned[Element] : null;

        /// <summary>A texture that was unloaded after it was assigned counts as none.</summary>
        public GpuTexture? Texture => Value?.Texture is { IsUnloaded: false } texture ? texture : null;
    }
}
