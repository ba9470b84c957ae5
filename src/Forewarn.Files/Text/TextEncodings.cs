using System.Text;

namespace Forewarn.Files;

/// <summary>Finds the encoding from which a text file has to be converted before it is split.</summary>
internal static class TextEncodings
{
    /// <summary>Null when the bytes can be split as they are: UTF-8, or else Windows-1252.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> head, string? named)
    {
        Encoding? given = named is null ? null : Named(named);
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Named("utf-32"),
            [0, 0, 0xFE, 0xFF, ..] => Named("utf-32BE"),
            [0xFF, 0xFE, ..] => Named("utf-16"),
            [0xFE, 0xFF, ..] => Named("utf-16BE"),
            [0xEF, 0xBB, 0xBF, ..] => null,
            _ when given is not null => given,
            _ when HasZerosAt(head, 1) => Named("utf-16"),
            _ when HasZerosAt(head, 0) => Named("utf-16BE"),
            _ => null,
        };
    }

    /// <summary>For a file that may come from elsewhere than the one which the encoding was named for.</summary>
    public static Encoding? DetectOrFallBack(ReadOnlySpan<byte> head, string? named)
    {
        // The head may end inside a character.
        ReadOnlySpan<byte> whole = head[..(head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
        return Detect(head, null) ?? (System.Text.Unicode.Utf8.IsValid(whole) ? null : Detect(head, named));
    }

    // Digits and delimiters in UTF-16 leave every other byte zero.
    private static bool HasZerosAt(ReadOnlySpan<byte> head, int parity)
    {
        head = head[..Math.Min(head.Length, 2_000)];
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        return zeros[parity] > head.Length / 8 && zeros[1 - parity] <= zeros[parity] / 10;
    }

    private static Encoding Named(string typed)
    {
        string name = typed.Trim().ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
            "utf16" or "utf-16-le" => "utf-16",
            "latin-1" => "latin1",
            "macroman" or "mac-roman" => "macintosh",
            string other => other,
        };
        EncoderFallback encoder = EncoderFallback.ExceptionFallback;
        DecoderFallback decoder = DecoderFallback.ExceptionFallback;
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page, encoder, decoder)
                    ?? Encoding.GetEncoding(page, encoder, decoder)
                : CodePagesEncodingProvider.Instance.GetEncoding(name, encoder, decoder)
                    ?? Encoding.GetEncoding(name, encoder, decoder);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ForewarnException(
                $"{Setting.Encoding} '{typed}' is not a known encoding. "
                    + "Use a name such as utf-8, utf-16, windows-1250 or shift_jis.",
                error
            );
        }
    }
}
