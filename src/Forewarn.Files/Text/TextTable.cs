using System.Text;
using System.Text.Unicode;

namespace Forewarn.Files;

/// <summary>A table of delimited text.</summary>
internal sealed class TextTable : TableSource
{
    private const int HeadBytes = 2 * Limits.LineBytes;
    private const int BytesSeenForBinary = 8_000;

    private readonly int wholeLinesBytes;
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
        if (IsBinary(head.AsSpan(0, Math.Min(head.Length, BytesSeenForBinary))))
        {
            throw new ForewarnException(
                $"'{name}' holds binary data, not a table. Save it as CSV, xlsx or Parquet; "
                    + $"if it is text, name its {Setting.Encoding}."
            );
        }

        int lastBreak = head.AsSpan().LastIndexOfAny("\r\n"u8);
        wholeLinesBytes = IsAllInHead || lastBreak < Limits.LineBytes ? head.Length : lastBreak + 1;
        char? declared = Delimiters.Declared(head);
        DeclaresDelimiter = declared is not null;
        delimiter = request.Delimiter ?? declared ?? Delimiters.Detect(head, tried => SampleWith(tried, 0), request);
        Sample = SampleWith(delimiter, 0);
        if (head.Contains((byte)'"'))
        {
            Sample = SampleWith(delimiter, TextRow.CommonWidth(Sample));
        }

        LegacyExample = Utf8.IsValid(head.AsSpan(0, wholeLinesBytes)) ? null : FirstLegacyCell();
    }

    public override string Format => Delimiters.Describe(delimiter) + (encodingName is null ? "" : ", " + encodingName);

    /// <summary>Whether the first line is Excel's "sep=;".</summary>
    public bool DeclaresDelimiter { get; }

    public override char? Delimiter => delimiter;

    /// <summary>The file, when its bytes are the text itself, so that threads can each read a part.</summary>
    public FileStream? PlainFile => rest is FileStream { CanSeek: true } file ? file : null;

    private bool IsAllInHead => head.Length < HeadBytes;

    public override Rows Preview() => Preview(delimiter, TextRow.CommonWidth(Sample));

    public override Rows Open(int width, int[]? wanted)
    {
        var whole = new JoinedStream(head, IsAllInHead ? Stream.Null : rest);
        return new DelimitedRows(whole, Name, delimiter, IsAllInHead ? head.Length : null)
        {
            Width = width,
            StopAt = PlainFile?.Length is > 0 and long size ? size : long.MaxValue,
        };
    }

    public override void Release()
    {
        head = [];
        base.Release();
    }

    // A database may leave the odd zero byte in a note; other formats have them throughout.
    private static bool IsBinary(ReadOnlySpan<byte> start) =>
        start.CountAny<byte>([0, 1, 2, 3, 4, 5, 6, 7, 8]) > 2 + (start.Length / 100);

    private List<TextRow> SampleWith(char tried, int width)
    {
        using DelimitedRows rows = Preview(tried, width);
        return rows.Sample(SampleRows).FindAll(row => !DeclaresDelimiter || row.Line > 1);
    }

    private string? FirstLegacyCell()
    {
        using DelimitedRows rows = Preview(delimiter, 0);
        while (rows.Read())
        {
            if (rows.LegacyCell() is string cell)
            {
                return cell;
            }
        }

        return null;
    }

    private DelimitedRows Preview(char tried, int width) =>
        new(new MemoryStream(head, 0, wholeLinesBytes), Name, tried, wholeLinesBytes) { Width = width };
}
