namespace AssetPipeline.Generators.Glsl;

/// <summary>The ledger of shader diagnostics. docs/errors/shaders.md explains each.</summary>
internal static class ShaderCodes
{
    public const string Unreadable = "AP4001";
    public const string Syntax = "AP4002";
    public const string Directive = "AP4003";
    public const string IncludeCycle = "AP4004";
    public const string ErrorDirective = "AP4005";
    public const string Limit = "AP4006";
    public const string ArraySize = "AP4007";
    public const string UnknownType = "AP4008";
    public const string Disagreement = "AP4009";
    public const string Stages = "AP4010";
    public const string Layout = "AP4020";
    public const string Expanded = "AP4100";
}
