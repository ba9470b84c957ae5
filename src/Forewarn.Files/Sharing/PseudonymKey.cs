using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Forewarn.Files;

/// <summary>
/// The secret from which pseudonyms and blurs are derived, with HMAC-SHA256. Exports of different years have to agree,
/// so nothing here may ever change what a key gives.
/// </summary>
internal sealed partial class PseudonymKey
{
    private const string Label = "forewarn-key-1 ";
    private const int KeyBytes = 32;
    private const int MostFileBytes = 1_000;

    // Without digits and vowels, a pseudonym spells neither a number nor a name. Sixteen of these hold 69 bits.
    private const string Letters = "bcdfghjklmnpqrstvwxz";
    private const int Length = 16;

    private readonly string path;
    private readonly byte[] secret;
    private readonly Dictionary<string, string> pseudonyms = [];

    private PseudonymKey(string path, byte[] secret)
    {
        this.path = path;
        this.secret = secret;
    }

    /// <summary>Whether it was made now, and is not on disk until it is saved.</summary>
    public bool IsNew { get; private init; }

    /// <summary>Tells this key from others, and gives nothing of it away.</summary>
    public string Fingerprint => Spelled(Hash("fingerprint", ""));

    [GeneratedRegex("p-[" + Letters + "]{16}")]
    public static partial Regex Pattern { get; }

    public static PseudonymKey ReadOrMake(string path) =>
        Path.Exists(path) ? Read(path) : new(path, RandomNumberGenerator.GetBytes(KeyBytes)) { IsNew = true };

    public static PseudonymKey Read(string path)
    {
        using var file = new InputFile(path);
        byte[] bytes = JoinedStream.ReadHead(file.Stream, MostFileBytes);
        Match match = KeyFile().Match(TextDecoding.Decode(bytes));
        return match.Success
            ? new PseudonymKey(path, Convert.FromHexString(match.Groups[1].Value))
            : throw new ForewarnException(
                $"'{path}' is not a key, or is damaged. Give {Setting.KeyFile} the file of your earlier exports, "
                    + "or a new name to make a key."
            );
    }

    public string PseudonymOf(string id)
    {
        if (!pseudonyms.TryGetValue(id, out string? pseudonym))
        {
            pseudonym = "p-" + Spelled(Hash("id", id));
            pseudonyms[id] = pseudonym;
        }

        return pseudonym;
    }

    /// <summary>A point of the disc with this radius, in metres east and north, that is always the same for an id.</summary>
    public (double East, double North) OffsetOf(string id, double metres)
    {
        // Offsets for two radii in one direction would point at the true place, so the radius is hashed too.
        byte[] hash = Hash(Invariant($"blur {metres}"), id);
        double Share(int start) => BinaryPrimitives.ReadUInt32BigEndian(hash.AsSpan(start)) / (double)uint.MaxValue;
        double distance = metres * Math.Sqrt(Share(0));
        var (north, east) = double.SinCosPi(2 * Share(sizeof(uint)));
        return (distance * east, distance * north);
    }

    /// <summary>Writes a new key, for its owner alone. It never replaces a file.</summary>
    public void Save()
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            // This claims the name, and fails if a file has it.
            new FileStream(path, options).Dispose();
            Disk.WriteWhole(path, stream =>
                stream.Write(Encoding.UTF8.GetBytes($"{Label}{Convert.ToHexStringLower(secret)}\n"))
            );
        }
        catch (Exception error) when (Disk.IsFailure(error))
        {
            throw new ForewarnException(
                $"Cannot write the key '{path}': {error.Message.TrimEnd('.')}. Choose another {Setting.KeyFile}.",
                error
            );
        }
    }

    private static string Spelled(byte[] hash)
    {
        UInt128 number = BinaryPrimitives.ReadUInt128BigEndian(hash);
        var letters = new char[Length];
        for (int i = 0; i < letters.Length; i++)
        {
            (number, UInt128 digit) = UInt128.DivRem(number, (uint)Letters.Length);
            letters[i] = Letters[(int)digit];
        }

        return new string(letters);
    }

    [GeneratedRegex(@"^\uFEFF?" + Label + @"([0-9a-f]{64})\s*$")]
    private static partial Regex KeyFile();

    private byte[] Hash(string purpose, string id) =>
        HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes($"{purpose}\n{id}"));
}
