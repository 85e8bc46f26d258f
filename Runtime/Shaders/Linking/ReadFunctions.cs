namespace AssetPipeline.Shaders.Linking;

internal enum ReadKind
{
    /// <summary>It returns one colour.</summary>
    Color,

    /// <summary>It returns one channel of four texels.</summary>
    Gather,

    /// <summary>It returns a size or a level.</summary>
    Query,
}

/// <summary>A built-in function that a decoder can stand in for, by the name that it has in the GLSL files beside this one.</summary>
internal sealed record ReadFunction(string Name, ReadKind Kind);

/// <summary>Every built-in function of GLSL 4.60 that takes a <c>sampler2D</c>, and their older names.</summary>
internal static class ReadFunctions
{
    public const int MaxArguments = 5;

    public static ReadFunction? Find(string name) => name switch
    {
        "texture" or "textureLod" or "textureGrad" or "textureOffset" or "textureLodOffset" or "textureGradOffset"
            or "textureProj" or "textureProjLod" or "textureProjGrad" or "textureProjOffset"
                or "textureProjLodOffset" or "textureProjGradOffset"
            or "texelFetch" or "texelFetchOffset" => new(name, ReadKind.Color),
        "texture2D" or "texture2DLod" or "texture2DProj" or "texture2DProjLod" =>
            new(name.Replace("2D", "", StringComparison.Ordinal), ReadKind.Color),
        "textureGather" or "textureGatherOffset" or "textureGatherOffsets" => new(name, ReadKind.Gather),
        "textureSize" or "textureQueryLevels" or "textureQueryLod" => new(name, ReadKind.Query),
        "textureQueryLOD" => new("textureQueryLod", ReadKind.Query),
        _ => null,
    };
}
