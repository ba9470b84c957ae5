namespace Forewarn.Files;

/// <summary>What tapes, transfers and editors add after packed data. Nothing else may be left unread.</summary>
internal static class Padding
{
    public static ReadOnlySpan<byte> Bytes => "\0 \t\r\n"u8;

    /// <summary>Reads a stream to its end, or to the first byte that is no padding.</summary>
    public static bool FillsRest(Stream stream)
    {
        Span<byte> block = stackalloc byte[4_096];
        for (int read = stream.Read(block); read > 0; read = stream.Read(block))
        {
            if (block[..read].ContainsAnyExcept(Bytes))
            {
                return false;
            }
        }

        return true;
    }
}
