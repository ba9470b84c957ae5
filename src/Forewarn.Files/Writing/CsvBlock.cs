using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Forewarn.Files;

/// <summary>Some consecutive rows of a table as CSV. It can be filled again and again.</summary>
internal sealed class CsvBlock(Table table)
{
    private const int LongestNumber = 32;
    private const int MostBytesOfLetter = 3;

    private const string NeedQuotes = ",\"\r\n";

    private readonly Column[] columns = [.. table.Columns];

    // A column often repeats its text from row to row, and it is then checked only once.
    private readonly (string? Text, string Field)[] lastTexts = new (string?, string)[table.Columns.Count];
    private byte[] buffer = [];
    private int length;

    public ReadOnlySpan<byte> Bytes => buffer.AsSpan(0, length);

    public byte[] Header() =>
        Encoding.UTF8.GetBytes(string.Join(',', columns.Select(column => Field(column.Name))) + '\n');

    /// <summary>Takes up to so many rows, in place of those that it had.</summary>
    public void Fill(int firstRow, int most)
    {
        length = 0;
        int end = firstRow + Math.Min(most, table.RowCount - firstRow);
        for (int row = firstRow; row < end; row++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                int written = WriteCell(column, row);
                length += written;
                Room(1)[0] = (byte)(column + 1 < columns.Length ? ',' : '\n');
                length++;
            }
        }
    }

    private static string Field(string text)
    {
        text = FormulaGuard.Guarded(text);
        if (!text.AsSpan().ContainsAny(NeedQuotes))
        {
            return text;
        }

        return $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private int WriteCell(int column, int row) =>
        columns[column] switch
        {
            TextColumn texts when texts.Value(row) is string text => WriteText(FieldIn(column, text)),
            WholeColumn wholes when wholes.Value(row) is long whole => WriteWhole(whole),
            NumberColumn numbers when numbers.Value(row) is double number => WriteNumber(number),
            TimeColumn times when times.Value(row) is Moment time => WriteText(time.ToString()),
            _ => 0,
        };

    private string FieldIn(int column, string text)
    {
        if (!ReferenceEquals(text, lastTexts[column].Text))
        {
            lastTexts[column] = (text, Field(text));
        }

        return lastTexts[column].Field;
    }

    private int WriteText(string text) => Encoding.UTF8.GetBytes(text, Room(MostBytesOfLetter * text.Length));

    private int WriteWhole(long whole)
    {
        whole.TryFormat(Room(LongestNumber), out int written, provider: CultureInfo.InvariantCulture);
        return written;
    }

    private int WriteNumber(double value)
    {
        if (!double.IsFinite(value))
        {
            return 0;
        }

        // Whole numbers are common, and several times quicker to write as such.
        bool isSmallWhole = Math.Abs(value) < 1e9 && value == (int)value;
        return isSmallWhole ? WriteWhole((long)value) : TwelveDigits.Write(value, Room(LongestNumber));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int bytes)
    {
        if (buffer.Length - length < bytes)
        {
            Array.Resize(ref buffer, (int)Math.Min(Array.MaxLength, 2L * (length + (long)bytes)));
        }

        return buffer.AsSpan(length);
    }
}
