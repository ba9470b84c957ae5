using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Forewarn.Files;

/// <summary>Writes a table as UTF-8 CSV that reads the same in every locale, and that no spreadsheet runs as a formula.</summary>
internal static class CsvTableWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(Table table, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        Column[] columns = [.. table.Columns];
        Span<char> digits = stackalloc char[32];
        for (int row = -1; row < table.RowCount; row++)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                int length = 0;
                switch (columns[i])
                {
                    case Column header when row < 0:
                        WriteText(writer, header.Name);
                        break;
                    case TextColumn text:
                        WriteText(writer, text.Value(row));
                        break;
                    case WholeColumn whole:
                        whole.Value(row)?.TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
                        break;
                    case NumberColumn number when number.Value(row) is double value && double.IsFinite(value):
                        // Whole numbers are common, and several times quicker to write as such.
                        _ =
                            Math.Abs(value) < 1e9 && value == (int)value
                                ? ((int)value).TryFormat(digits, out length, default, CultureInfo.InvariantCulture)
                                : value.TryFormat(
                                    digits,
                                    out length,
                                    TableFormat.NumberPattern,
                                    CultureInfo.InvariantCulture
                                );
                        break;
                    case TimeColumn time:
                        writer.Write(time.Value(row)?.ToString());
                        break;
                }

                writer.Write(digits[..length]);
                writer.Write(i + 1 < columns.Length ? ',' : '\n');
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteText(StreamWriter writer, string? text)
    {
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !IsPlainNumber(text))
        {
            text = "'" + text;
        }

        writer.Write(
            text.AsSpan().ContainsAny(NeedQuotes)
                ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text
        );
    }

    private static bool IsPlainNumber(string text) =>
        double.TryParse(
            text,
            NumberStyles.Float & ~NumberStyles.AllowLeadingWhite,
            CultureInfo.InvariantCulture,
            out double number
        ) && double.IsFinite(number);
}
