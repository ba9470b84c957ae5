using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Forewarn.Files;

/// <summary>Rows of a format whose cells have types. Each is spelled as a clean CSV file would spell it.</summary>
internal abstract class TypedRows : Rows
{
    private const int LongestNumber = 400;

    private int used;

    protected void StartRow(long line) => (Line, Count, used) = (line, 0, 0);

    protected void AddText(ReadOnlySpan<char> text) => EndCell(Encoding.UTF8.GetBytes(text, Room(3 * text.Length)));

    protected void AddBytes(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Room(text.Length));
        EndCell(text.Length);
    }

    /// <summary>A whole number is written in full, without a decimal point or an exponent: it may be an id.</summary>
    protected void AddNumber(double number) => Add(number + 0.0, double.IsInteger(number) ? "F0" : "R");

    protected void AddDate(DateTime date) =>
        Add(date, date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF");

    protected void Add<T>(T value, string? format = null)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(Room(LongestNumber), out int written, format, CultureInfo.InvariantCulture);
        EndCell(written);
    }

    protected void AddOther<T>(T value)
    {
        Utf8.TryWrite(Room(LongestNumber), CultureInfo.InvariantCulture, $"{value}", out int written);
        EndCell(written);
    }

    private Span<byte> Room(int bytes)
    {
        if (used + bytes > buffer.Length)
        {
            Array.Resize(ref buffer, 2 * (used + bytes));
        }

        return buffer.AsSpan(used);
    }

    private void EndCell(int bytes) => cells[Count++] = (used, used += bytes);
}
