using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Forewarn.Files;

/// <summary>Writes a table as UTF-8 CSV that reads the same in every locale, and holds no formula.</summary>
internal static class CsvTableWriter
{
    private const int BufferLength = 1 << 16;
    private const int LongestNumber = 32;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(Table table, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferLength, leaveOpen: true);
        Column[] columns = [.. table.Columns];
        writer.Write(string.Join(',', columns.Select(column => Field(column.Name))));
        writer.Write('\n');

        Span<char> digits = stackalloc char[LongestNumber];
        for (int row = 0; row < table.RowCount; row++)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                writer.Write(Cell(columns[i], row, digits));
                writer.Write(i + 1 < columns.Length ? ',' : '\n');
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<char> Cell(Column column, int row, Span<char> digits) =>
        column switch
        {
            TextColumn texts when texts.Value(row) is string text => Field(text),
            WholeColumn wholes when wholes.Value(row) is long whole => Spelled(whole, null, digits),
            NumberColumn numbers when numbers.Value(row) is double number => Number(number, digits),
            TimeColumn times when times.Value(row) is Moment time => time.ToString(),
            _ => "",
        };

    private static ReadOnlySpan<char> Number(double value, Span<char> digits)
    {
        if (!double.IsFinite(value))
        {
            return "";
        }

        // Whole numbers are common, and several times quicker to write as such.
        bool isSmallWhole = Math.Abs(value) < 1e9 && value == (int)value;
        return isSmallWhole ? Spelled((long)value, null, digits) : Spelled(value, TableFormat.NumberPattern, digits);
    }

    private static ReadOnlySpan<char> Spelled<T>(T number, string? pattern, Span<char> digits)
        where T : ISpanFormattable
    {
        number.TryFormat(digits, out int length, pattern, CultureInfo.InvariantCulture);
        return digits[..length];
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
}
