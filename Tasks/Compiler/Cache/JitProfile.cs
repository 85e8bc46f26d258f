using System.Buffers.Binary;
using System.Numerics;
using System.Runtime;

namespace AssetPipeline.Compiler.Cache;

/// <summary>
/// Most of a short run is JIT. With an earlier run's list of methods, the runtime compiles them ahead on another core. It trusts
/// that list and rewrites it in place, so it only ever sees a private copy; the shared file has a checksum and is replaced whole.
/// </summary>
internal sealed class JitProfile : IDisposable
{
    private const int MaxLength = 4 << 20;

    private readonly string shared, own;

    private JitProfile(string folder, string name) => (shared, own) = (Path.Combine(folder, name + ".jit"), CacheFiles.TemporaryIn(folder));

    /// <summary>Set by a run that did the command's real work. The profile of any other would be the poorer one.</summary>
    public static bool IsWorthKeeping { get; set; }

    /// <summary>Null if there is no folder for it.</summary>
    public static JitProfile? Start(CacheSettings settings, string command)
    {
        if (settings.Folder is null)
        {
            return null;
        }

        // A profile loads the assemblies that it names, so runs with the HTTP stack have their own.
        string folder = Path.Combine(settings.Folder, "profiles");
        var profile = new JitProfile(folder, settings.Url is null ? command : command + "-team");
        return CacheFiles.Try(() => profile.Play(folder)) ? profile : null;
    }

    public void Dispose()
    {
        // This ends the recording and writes it.
        ProfileOptimization.StartProfile(null);
        if (IsWorthKeeping)
        {
            CacheFiles.Try(Keep);
        }

        CacheFiles.Try(() => File.Delete(own));
    }

    // Not a cryptographic hash, which would wait for the system's crypto library to load.
    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return crc;
    }

    private void Play(string folder)
    {
        Directory.CreateDirectory(folder);
        try
        {
            if (new FileInfo(shared) is { Exists: true, Length: > sizeof(uint) and < MaxLength }
                && File.ReadAllBytes(shared) is { Length: > sizeof(uint) } bytes
                && BinaryPrimitives.ReadUInt32LittleEndian(bytes) == Checksum(bytes.AsSpan(sizeof(uint))))
            {
                File.WriteAllBytes(own, bytes.AsSpan(sizeof(uint)));
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));
        }
        finally
        {
            // The runtime has read it all by now, and a process that is killed should leave nothing.
            File.Delete(own);
        }
    }

    // With one core the runtime records nothing. On a disk that has just filled up it may have written only a part,
    // and then our write fails too.
    private void Keep()
    {
        if (File.Exists(own))
        {
            byte[] recorded = File.ReadAllBytes(own), bytes = new byte[sizeof(uint) + recorded.Length];
            BinaryPrimitives.WriteUInt32LittleEndian(bytes, Checksum(recorded));
            recorded.CopyTo(bytes, sizeof(uint));
            File.WriteAllBytes(own, bytes);
            File.Move(own, shared, overwrite: true);
        }
    }
}
