using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Forewarn;

/// <summary>
/// A hash of all that validation reads from a history. It follows the network, and not the files or options that gave
/// it.
/// </summary>
internal static class HistoryFingerprint
{
    public static string Of(History history, Focus focus)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string id in history.Nodes)
        {
            Append(hash, id.AsSpan());
        }

        foreach (var (index, snapshot) in history.Snapshots.Index())
        {
            Append(hash, [snapshot.Start.Value]);
            Append<int>(hash, snapshot.Outgoing.Starts);
            Append<int>(hash, snapshot.Outgoing.Neighbours);
            Append<double>(hash, snapshot.Outgoing.Weights);
            Append<bool>(hash, focus.Select(history.Take(index + 1)));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static void Append<T>(IncrementalHash hash, ReadOnlySpan<T> values)
        where T : struct
    {
        hash.AppendData(BitConverter.GetBytes(values.Length));
        hash.AppendData(MemoryMarshal.AsBytes(values));
    }
}
