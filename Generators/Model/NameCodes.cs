namespace AssetPipeline.Generators.Model;

/// <summary>The ledger of naming diagnostics. docs/errors/names.md explains each.</summary>
internal static class NameCodes
{
    public const string SameMember = "AP5001";
    public const string OnlyCase = "AP5002";
    public const string SameUniformMember = "AP5003";
    public const string ClassTaken = "AP5004";
}
