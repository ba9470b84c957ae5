using System.Text;

namespace Forewarn.Files;

/// <summary>A table of delimited text.</summary>
internal sealed class TextTable : TableSource
{
    private const int HeadBytes = 2 * Limits.LineBytes;

    private readonly int wholeLines;
    private readonly Stream rest;
    private readonly char delimiter;
    private readonly string? encodingName;
    private byte[] head;

    /// <param name="name">What messages call the table.</param>
    /// <param name="stream">The bytes, from their start.</param>
    /// <param name="encoding">What to convert them from, if anything.</param>
    /// <param name="request">The user's delimiter, and how to know a header.</param>
    public TextTable(string name, Stream stream, Encoding? encoding, TableRequest request)
        : base(name)
    {
        encodingName = encoding?.WebName.ToUpperInvariant();
        rest = encoding is null
            ? stream
            : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8, leaveOpen: true);
        head = JoinedStream.ReadHead(rest, HeadBytes);
        if (IsBinary(head.AsSpan(0, Math.Min(head.Length, 8_000))))
        {
            throw new ForewarnException(
                $"'{name}' holds binary data, not a table. Save it as CSV, xlsx or Parquet; if it is text, name its {Setting.Encoding}."
            );
        }

        int lastBreak = head.AsSpan().LastIndexOfAny("\r\n"u8);
        wholeLines = head.Length < HeadBytes || lastBreak < Limits.LineBytes ? head.Length : lastBreak + 1;
        char? declared = head.AsSpan().TrimStart("\uFEFF\""u8)
            is [
                (byte)'s'
                or (byte)'S',
                (byte)'e'
                or (byte)'E',
                (byte)'p'
                or (byte)'P',
                (byte)'=',
                < 127
                and not (10 or 13)
                and byte mark,
                10
                or 13
                or (byte)'"',
                ..,
            ]
            ? (char)mark
            : null;
        List<TextRow> SampleWith(char candidate, int width = 0) =>
            Preview(candidate, width).Sample(SampleRows).FindAll(row => declared is null || row.Line > 1);

        delimiter = request.Delimiter
            ?? declared
            ?? Delimiters.Detect(head, candidate => SampleWith(candidate), request);
        List<TextRow> sample = SampleWith(delimiter);
        DeclaresDelimiter = declared is not null;
        if (!System.Text.Unicode.Utf8.IsValid(head.AsSpan(0, wholeLines)))
        {
            using DelimitedRows rows = Preview(delimiter, 0);
            while (LegacyExample is null && rows.Read())
            {
                LegacyExample = rows.LegacyCell();
            }
        }

        Sample = head.Contains((byte)'"') ? SampleWith(delimiter, TableShape.CommonWidth(sample)) : sample;
    }

    public override string Format => Delimiters.Describe(delimiter) + (encodingName is null ? "" : ", " + encodingName);

    /// <summary>Whether the first line is Excel's "sep=;".</summary>
    public bool DeclaresDelimiter { get; }

    public override char? Delimiter => delimiter;

    /// <summary>The file, when its bytes are the text itself, so that threads can each read a part.</summary>
    public FileStream? PlainFile => rest is FileStream { CanSeek: true } file ? file : null;

    public override Rows Preview() => Preview(delimiter, TableShape.CommonWidth(Sample));

    public override Rows Open(int width, int[]? wanted) =>
        new DelimitedRows(new JoinedStream(head, rest), Name, delimiter)
        {
            Width = width,
            StopAt = PlainFile?.Length is > 0 and long size ? size : long.MaxValue,
        };

    public override void Release()
    {
        head = [];
        base.Release();
    }

    // A database may leave the odd zero byte in a note; other formats have them throughout.
    private static bool IsBinary(ReadOnlySpan<byte> start) =>
        start.CountAny<byte>([0, 1, 2, 3, 4, 5, 6, 7, 8]) > 2 + (start.Length / 100);

    private DelimitedRows Preview(char candidate, int width) =>
        new(new MemoryStream(head, 0, wholeLines), Name, candidate) { Width = width };
}
