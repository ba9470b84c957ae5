using System.Buffers;
using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>Takes one part of a contact from each row, joining its cells when it stands in several columns.</summary>
internal sealed class FieldReader(Field field, TableSource table, TableShape shape)
{
    private readonly int onlyColumn = field.Columns is [int only] ? only : -1;
    private readonly ArrayBufferWriter<byte> joined = new();

    /// <summary>The value on the current row, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Of(Rows rows)
    {
        ReadOnlySpan<byte> value = onlyColumn >= 0 ? rows.CellOrEmpty(onlyColumn) : Join(rows);
        return value.Length <= Limits.FieldBytes ? value : throw TooLong(rows, value);
    }

    private static bool IsGap(ReadOnlySpan<byte> cell) =>
        cell is not [.., >= (byte)'0' and <= (byte)'9'] && CellText.IsNoId(CellText.Clean(cell));

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> cell)
    {
        cell = cell.Trim(" \t\0"u8);
        return cell is [(byte)'=', (byte)'"', .., (byte)'"'] ? cell[2..^1] : cell;
    }

    private ReadOnlySpan<byte> Join(Rows rows)
    {
        joined.ResetWrittenCount();
        if (field.Joining == Joining.DateAndClock)
        {
            AddDateAndClock(Trimmed(rows.CellOrEmpty(field.Columns[0])), Trimmed(rows.CellOrEmpty(field.Columns[1])));
            return joined.WrittenSpan;
        }

        foreach (int column in field.Columns)
        {
            // With a part missing, the whole is missing.
            ReadOnlySpan<byte> part = Trimmed(rows.CellOrEmpty(column));
            if (IsGap(part))
            {
                return [];
            }

            if (joined.WrittenCount > 0)
            {
                joined.Write(field.Joining == Joining.Id ? "/"u8 : "-"u8);
            }

            joined.Write(field.Joining == Joining.Id ? part : DatePart(part));
        }

        return joined.WrittenSpan;
    }

    /// <summary>Drops the .0 that pandas gives a column with gaps, and starts a short year with its century.</summary>
    private ReadOnlySpan<byte> DatePart(ReadOnlySpan<byte> part)
    {
        part = part.EndsWith(".0"u8) ? part[..^2] : part;
        if (field.Columns.Length == 2 && joined.WrittenCount == 0 && part.Length == 2)
        {
            joined.Write(part.SequenceCompareTo("69"u8) < 0 ? "20"u8 : "19"u8);
        }

        return part;
    }

    private void AddDateAndClock(ReadOnlySpan<byte> date, ReadOnlySpan<byte> clock)
    {
        // A database writes the date with a midnight of its own.
        int colon = date.IndexOf((byte)':');
        int dateEnd = colon < 0 ? -1 : date[..colon].LastIndexOfAny(" T"u8);
        joined.Write(dateEnd < 0 ? date : date[..dateEnd]);
        if (IsGap(clock))
        {
            return;
        }

        // Excel keeps a time of day on its day zero. As a number, 830 is 08:30 and 8 is 08:00.
        if (clock.StartsWith("1899-12-3"u8) && clock.Length >= "1899-12-31".Length)
        {
            clock = clock.Length == "1899-12-31".Length ? "0"u8 : clock["1899-12-31T".Length..];
        }

        bool isNumber = !clock.ContainsAnyExceptInRange((byte)'0', (byte)'9');
        joined.Write(isNumber && clock.Length % 2 == 1 ? " 0"u8 : " "u8);
        joined.Write(clock);
        joined.Write(isNumber && clock.Length <= 2 ? ":00"u8 : []);
    }

    private ForewarnException TooLong(Rows rows, ReadOnlySpan<byte> value) =>
        new(
            $"{table.Place(rows.Line)}, column {shape.Label(field.Columns)}: {CellText.Quote(CellText.Clean(value))} "
                + Invariant($"is longer than the limit of {Limits.FieldBytes:N0} bytes. ")
                + $"Check {Setting.Source}, {Setting.Target} and {Setting.Time}, and the quotes on that line."
        );
}
