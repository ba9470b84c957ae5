using System.Text;
using System.Text.Unicode;

namespace Forewarn.Files;

/// <summary>The one place where bytes become text. It knows only what files that are already in use need.</summary>
internal static class TextDecoding
{
    private const int WesternCodePage = 1252;

    /// <summary>
    /// Cells are decoded one by one, so that a file joined from UTF-8 and Windows-1252 parts spells each id one way.
    /// </summary>
    /// <param name="bytes">The text.</param>
    /// <param name="known">Its encoding, if that is known.</param>
    /// <param name="otherwise">Its encoding if it is not UTF-8. When null, Windows-1252.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? known = null, Encoding? otherwise = null) =>
        (known ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : otherwise ?? Western())).GetString(bytes);

    /// <summary>What a file has to be converted from before it is split. Null when its cells can be decoded alone.</summary>
    /// <param name="head">Its first bytes.</param>
    /// <param name="named">The user's encoding.</param>
    /// <param name="isForOtherFile">Whether that was named for the contacts, and so yields to what this file shows.</param>
    public static Encoding? OfFile(ReadOnlySpan<byte> head, string? named = null, bool isForOtherFile = false)
    {
        Encoding? given = Named(named);

        // The head may end inside a character.
        bool isUtf8 = Utf8.IsValid(head[..(head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]);
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Find("utf-32"),
            [0, 0, 0xFE, 0xFF, ..] => Find("utf-32BE"),
            [0xFF, 0xFE, ..] => Find("utf-16"),
            [0xFE, 0xFF, ..] => Find("utf-16BE"),
            [0xEF, 0xBB, 0xBF, ..] => null,
            _ when given is not null && !isForOtherFile => given,
            _ when HasZerosAt(head, 1) => Find("utf-16"),
            _ when HasZerosAt(head, 0) => Find("utf-16BE"),
            _ => isUtf8 ? null : given,
        };
    }

    /// <summary>The encoding that the user named, if they named one.</summary>
    public static Encoding? Named(string? typed) =>
        typed is null
            ? null
            : Find(typed)
                ?? throw new ForewarnException(
                    $"{Setting.Encoding} '{typed}' is not a known encoding. "
                        + "Use a name such as utf-8, utf-16, windows-1250 or shift_jis."
                );

    /// <summary>An encoding that refuses bytes which are not text in it. Null when the name is not known.</summary>
    public static Encoding? Find(string spelled)
    {
        string name = spelled.Trim().ToLowerInvariant().Replace('_', '-') switch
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
            return null;
        }
    }

    private static Encoding Western() => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;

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
}
