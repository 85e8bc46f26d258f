using System.Text.Json.Nodes;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>Loads a glTF or GLB file with its buffers and images. Every length is checked before anything is allocated.</summary>
internal sealed class GltfReader
{
    /// <summary>Accessors may overlap or have no bytes at all, so the file's size does not bound them.</summary>
    private const long MostAccessorBytes = 1L << 30;

    private static readonly string[] ImageExtensions = ["EXT_texture_webp", "KHR_texture_basisu", "MSFT_texture_dds", "EXT_texture_avif"];

    private readonly GltfDocument document;
    private readonly string folder;
    private readonly JsonObject[] views;
    private readonly ReadOnlyMemory<byte>[] buffers;
    private readonly HashSet<int> viewsRead = [];
    private long accessorBytes;

    private GltfReader(GltfDocument document, ReadOnlyMemory<byte>? binary, string folder)
    {
        (this.document, this.folder) = (document, folder);
        views = document.Root.Children("bufferViews");
        buffers = [.. document.Root.Children("buffers").Select(buffer =>
            buffer.Text("uri") is string uri ? Fetch(uri, "buffer") : binary ?? default)];
    }

    /// <param name="folder">Where its references start from.</param>
    public static GltfDocument Read(ReadOnlyMemory<byte> file, string folder, CancellationToken cancellation)
    {
        (JsonObject root, ReadOnlyMemory<byte>? binary) = GltfFile.Split(file);
        var document = new GltfDocument(root);
        GltfChecks.Structure(document);
        int[] images = ChooseImages(document);
        new GltfReader(document, binary, folder).Load(images, cancellation);
        GltfChecks.Data(document, cancellation);
        return document;
    }

    /// <summary>The references to other files, as they are written.</summary>
    public static IEnumerable<string> ListUris(JsonObject root)
    {
        JsonObject[] images = root.Children("images");
        return root.Children("buffers")
            .Concat(ChooseImages(new(root)).Select(index => images[index]))
            .Select(json => json.Text("uri"))
            .OfType<string>()
            .Where(uri => !IsData(uri));
    }

    private static bool IsData(string uri) => uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    /// <summary>Leaves each texture one image, since a copy in another format would not follow the warp.</summary>
    /// <returns>The images that remain, by their old indices.</returns>
    private static int[] ChooseImages(GltfDocument document)
    {
        JsonObject[] textures = document.Root.Children("textures");
        HashSet<int> copies = [];
        foreach (string extension in ImageExtensions)
        {
            foreach (JsonObject texture in textures)
            {
                if (texture.Extension(extension).Whole("source") is int copy)
                {
                    copies.Add(copy);
                    if (!texture.ContainsKey("source"))
                    {
                        texture["source"] = extension is "EXT_texture_webp" or "MSFT_texture_dds"
                            ? copy
                            : throw ModelFault.Unsupported(
                                $"A texture with only a {extension} image", "Export the model with PNG or JPEG images.");
                    }

                    texture.RemoveExtension(extension);
                }
            }

            document.Retire(extension);
        }

        copies.ExceptWith(textures.Select(texture => texture.Whole("source") ?? -1));
        foreach (JsonObject texture in textures.Where(texture => texture.ContainsKey("source")))
        {
            int source = texture.Natural("source");
            texture["source"] = source - copies.Count(copy => copy < source);
        }

        return [.. Enumerable.Range(0, document.Root.List("images").Count).Except(copies)];
    }

    private void Load(int[] imagesKept, CancellationToken cancellation)
    {
        foreach (JsonObject json in document.Root.Children("accessors"))
        {
            cancellation.ThrowIfCancellationRequested();
            document.Accessors.Add(ReadAccessor(json));
        }

        JsonObject[] images = document.Root.Children("images");
        document.Images.AddRange(imagesKept.Select(index => ReadImage(images[index], index)));
        viewsRead.UnionWith(images.Select(image => image.Whole("bufferView") ?? -1));
        document.Root.List("images").Clear();
        Array.ForEach(imagesKept, index => document.Root.Append("images", images[index]));
        if (document.HasUnknownExtensions)
        {
            KeepForeignData();
        }
    }

    /// <summary>An unknown extension may refer to whatever nothing else uses, and to any view that it names.</summary>
    private void KeepForeignData()
    {
        viewsRead.ExceptWith(document.Root.Objects().SelectMany(owner => owner["extensions"].Objects())
            .Select(owner => owner["bufferView"] is JsonValue value && value.TryGetValue(out int index) ? index : -1));
        foreach (int index in Enumerable.Range(0, views.Length).Except(viewsRead))
        {
            document.ForeignViews[index] = ((JsonObject)views[index].DeepClone(), Content(views[index]).ToArray());
        }

        IEnumerable<int> used = document.AccessorReferences().Select(reference => reference.Owner.Natural(reference.Key));
        document.ForeignAccessors.UnionWith(Enumerable.Range(0, document.Accessors.Count).Except(used));
    }

    private ModelImage ReadImage(JsonObject json, int index)
    {
        if (json.Text("uri") is string reference && !IsData(reference))
        {
            ModelImage image = ModelImage.FromFile(ModelFiles.Locate(reference, folder, isUri: true), reference);
            json["name"] ??= Path.GetFileNameWithoutExtension(image.Name.Trim('\''));
            return image;
        }

        return new(
            json.Text("name") is { Length: > 0 } name ? $"'{name}'" : $"{index}",
            json.Text("uri") is string uri ? Fetch(uri, "image") : Content(ViewOf(json)).ToArray());
    }

    private GltfAccessor ReadAccessor(JsonObject json)
    {
        var accessor = new GltfAccessor(json);
        if (accessor.Count == 0)
        {
            throw ModelFault.Damaged($"{json.Place()} has no elements");
        }

        accessor.Base = json.ContainsKey("bufferView") ? Elements(json, accessor.Count, accessor.ElementSize) : null;
        if ((accessorBytes += (long)accessor.Count * accessor.ElementSize) > MostAccessorBytes)
        {
            throw ModelFault.Unsupported("Over 1 GiB of vertices, indices and animations", "Split the model.");
        }

        if (json.Child("sparse") is { } sparse)
        {
            int count = sparse.Natural("count"), type = sparse.Ensure("indices").Natural("componentType"), size = GltfAccessor.SizeOf(type);
            byte[] stored = Elements(sparse.Ensure("indices"), count, size);
            int[] indices = [.. Enumerable.Range(0, count).Select(i => GltfAccessor.Component(stored, i * size, type))
                .Select(index => index >= 0 && index < accessor.Count
                    ? (int)index
                    : throw ModelFault.OutOfRange($"an index of {sparse.Place()}", (long)index, accessor.Count))];
            accessor.Sparse = (indices, Elements(sparse.Ensure("values"), count, accessor.ElementSize));
        }

        return accessor;
    }

    private byte[] Elements(JsonObject owner, int count, int size)
    {
        JsonObject view = ViewOf(owner);
        ReadOnlySpan<byte> content = Content(view);
        int offset = owner.Natural("byteOffset", 0), stride = view.Natural("byteStride", 0) is > 0 and int given ? given : size;
        if (count == 0 || stride < size || offset + ((count - 1L) * stride) + size > content.Length)
        {
            throw ModelFault.Damaged($"{owner.Place()} does not fit in {view.Place()}");
        }

        byte[] bytes = new byte[count * size];
        for (int i = 0; i < count; i++)
        {
            content.Slice(offset + (i * stride), size).CopyTo(bytes.AsSpan(i * size));
        }

        return bytes;
    }

    private JsonObject ViewOf(JsonObject owner)
    {
        int index = owner.Natural("bufferView");
        viewsRead.Add(index);
        return index < views.Length ? views[index] : throw ModelFault.OutOfRange($"{owner.Place()}.bufferView", index, views.Length);
    }

    private ReadOnlySpan<byte> Content(JsonObject view)
    {
        int buffer = view.Natural("buffer"), offset = view.Natural("byteOffset", 0), length = view.Natural("byteLength");
        return (long)offset + length <= buffers[buffer].Length
            ? buffers[buffer].Span.Slice(offset, length)
            : throw ModelFault.Truncated(
                $"buffers[{buffer}] has {buffers[buffer].Length} bytes, and {view.Place()} needs {(long)offset + length}");
    }

    private byte[] Fetch(string uri, string kind)
    {
        try
        {
            return IsData(uri)
                ? Convert.FromBase64String(Uri.UnescapeDataString(uri[(uri.IndexOf(',') + 1)..]))
                : ModelFiles.Read(ModelFiles.Locate(uri, folder, isUri: true), $"The {kind} '{uri}'");
        }
        catch (FormatException)
        {
            throw ModelFault.Damaged($"an embedded {kind} is not valid base64");
        }
    }
}
