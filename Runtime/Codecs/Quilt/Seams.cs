namespace AssetPipeline.Codecs.Quilt;

/// <summary>How overlapping patches are joined. The numbers are stored in files.</summary>
internal enum Seams : byte { Cut, Feather }
