using AssetPipeline.Blocks;
using AssetPipeline.Gpu;
using AssetPipeline.Shaders.Linking;
using AssetPipeline.Shaders.Uniforms;

namespace AssetPipeline.Shaders;

/// <summary>What the game has set on one program, and the work of making GL agree with it.</summary>
internal sealed class ProgramState(GraphicsBackend graphics, AssetHandle asset)
{
    private readonly List<ValueShadow> values = [];
    private readonly List<SamplerShadow> samplers = [];
    private readonly List<BlockShadow> blocks = [];
    private readonly Dictionary<string, int> blockBindings = [];
    private VariantCache? linked;
    private long version;

    // The variant that Use() made current, until GL is seen to have another program.
    private Variant? used;

    public int VariantCount => Linked.Variants.Count;

    /// <summary>
    /// Set once anything has been reloaded. From then on a saved file could be the cause of a fault, so none may end the game: a
    /// variant that the driver refuses is reported here, and a block that is no longer declared is ignored.
    /// </summary>
    public Action<AssetHandle, Exception>? ReportRefusal { get; set; }

    private VariantCache Linked => linked ?? throw new ObjectDisposedException(asset.Name, "The shader has been unloaded.");

    public ValueShadow Add(ValueShadow shadow)
    {
        shadow.Index = values.Count;
        values.Add(shadow);
        return shadow;
    }

    public SamplerShadow Add(SamplerShadow shadow)
    {
        samplers.Add(shadow);
        return shadow;
    }

    public BlockShadow Add(BlockShadow shadow)
    {
        blocks.Add(shadow);
        return shadow;
    }

    /// <summary>
    /// Gives the program its code, or new code. What the game has set is kept; if the driver refuses the code, so is all else.
    /// </summary>
    /// <exception cref="InvalidDataException">The driver refused the code.</exception>
    public void Link(ShaderSource source)
    {
        var fresh = new VariantCache(graphics, source, values, samplers, blockBindings);
        VariantCache? earlier = linked;
        try
        {
            if (earlier is not null)
            {
                fresh.LinkLike(earlier);
            }
        }
        catch
        {
            fresh.Delete();
            throw;
        }

        int current = graphics.GetInteger(GLEnum.CurrentProgram);
        (linked, used) = (fresh, null);
        fresh.Variants[0].ReadInitialValues();
        if (earlier?.Variants.Exists(variant => variant.Name == current) == true)
        {
            Resume(earlier.Samplers);
        }

        earlier?.Delete();
    }

    /// <summary>Follows a texture that was given other content.</summary>
    public void Refresh()
    {
        if (IsInUse())
        {
            Resume(Linked.Samplers);
        }
    }

    public Variant Prepare()
    {
        try
        {
            return Linked.Select();
        }
        catch (InvalidDataException e) when (ReportRefusal is not null && !Linked.Samplers.ExpandsAll)
        {
            ReportRefusal(asset, e);
            Linked.Samplers.ExpandsAll = true;
            return Prepare();
        }
        catch (InvalidDataException e)
        {
            throw new AssetLoadException(asset, e.Message, e);
        }
    }

    public void Use()
    {
        MakeCurrent(earlier: null);
        BindBuffers();
    }

    public void Changed(ValueShadow shadow, int start, int count)
    {
        shadow.MarkSet(start, count, ++version);
        if (IsInUse())
        {
            used!.UploadLatestChange(shadow, start, count);
        }
    }

    public void TexturesChanged()
    {
        if (IsInUse())
        {
            Use();
        }
        else
        {
            linked?.Samplers.ExpandUndecodable();
        }
    }

    public void BuffersChanged(BlockShadow block)
    {
        if (!blockBindings.ContainsKey(block.Name) && (Linked.FindBlock(block.Name) is not null || ReportRefusal is not null))
        {
            BindBlock(block.Name, block.Binding ?? block.FreePoint(graphics, blocks, blockBindings));
        }
        else if (IsInUse())
        {
            BindBuffers(block);
        }
    }

    public void BindBlock(string name, int bindingPoint)
    {
        VariantCache cache = Linked;
        if (blockBindings.TryGetValue(name, out int earlier) && earlier == bindingPoint)
        {
            return;
        }

        if (cache.FindBlock(name) is DeclaredBlock block)
        {
            foreach (Variant variant in cache.Variants)
            {
                variant.BindBlock(block, bindingPoint);
            }
        }
        else if (ReportRefusal is null)
        {
            throw new ArgumentException($"The shader '{asset.Name}' has no block named '{name}'.", nameof(name));
        }

        blockBindings[name] = bindingPoint;
        if (IsInUse())
        {
            BindBuffers();
        }
    }

    public void Unload()
    {
        // GL frees no program while it is current.
        if (IsInUse())
        {
            graphics.UseProgram(0);
        }

        linked?.Delete();
        (linked, used) = (null, null);
    }

    private void MakeCurrent(SamplerUnits? earlier)
    {
        Variant variant = Prepare();
        graphics.UseProgram(variant.Name);
        used = variant;
        variant.UploadChanges(version);
        Linked.Samplers.Bind(this, variant, earlier);
    }

    // The game did not ask for this, so what it has bound since its own Use() stays.
    private void Resume(SamplerUnits earlier)
    {
        int activeUnit = graphics.GetInteger(GLEnum.ActiveTexture);
        MakeCurrent(earlier);
        graphics.ActiveTexture(activeUnit);
    }

    private void BindBuffers()
    {
        foreach (BlockShadow block in blocks)
        {
            BindBuffers(block);
        }
    }

    private void BindBuffers(BlockShadow block)
    {
        if (blockBindings.TryGetValue(block.Name, out int point))
        {
            block.Bind(point);
        }
    }

    // The game may call glUseProgram itself, so only GL knows; a uniform must never land in someone else's program.
    private bool IsInUse()
    {
        if (used is not null && graphics.GetInteger(GLEnum.CurrentProgram) != used.Name)
        {
            used = null;
        }

        return used is not null;
    }
}
