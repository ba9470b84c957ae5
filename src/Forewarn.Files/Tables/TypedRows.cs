using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Forewarn.Files;

/// <summary>Rows of a format whose cells have types. Each is spelled as a clean CSV file would spell it.</summary>
internal abstract class TypedRows : Rows
{
    protected const string Unreadable = "(a value that cannot be read)";

    private const int LongestNumber = 400;
    private const int MostBytesPerCharacter = 3;

    private int used;

    protected void StartRow(long line)
    {
        Line = line;
        Count = 0;
        used = 0;
    }

    protected void AddText(ReadOnlySpan<char> text) =>
        EndCell(Encoding.UTF8.GetBytes(text, Room(MostBytesPerCharacter * text.Length)));

    protected void AddBytes(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Room(text.Length));
        EndCell(text.Length);
    }

    /// <summary>A whole number is written in full, without a decimal point or an exponent: it may be an id.</summary>
    protected void AddNumber(double number) => Add(number + 0.0, double.IsInteger(number) ? "F0" : "R");

    protected void AddDate(DateTime date) =>
        Add(date, date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF");

    /// <summary>Adds an instant as the clocks of a zone showed it, so that its midnight stays on its day.</summary>
    protected void AddInstant(double secondsSince1970, TimeZoneInfo? zone)
    {
        if (Window.WithinCalendar(secondsSince1970) != secondsSince1970)
        {
            AddText(Unreadable);
            return;
        }

        DateTime universal = new Moment(secondsSince1970, isDate: true).ToDate();
        AddDate(zone is null ? universal : TimeZoneInfo.ConvertTimeFromUtc(universal, zone));
    }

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

    private void EndCell(int bytes)
    {
        cells[Count] = (used, used + bytes);
        Count++;
        used += bytes;
    }
}
