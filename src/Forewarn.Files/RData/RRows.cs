namespace Forewarn.Files;

/// <summary>The rows of an R table. A null column is left empty.</summary>
internal sealed class RRows : TypedRows
{
    private readonly int rowCount;
    private readonly Action<int>[] adders;

    public RRows(RColumn?[] columns, int rowCount, Func<RColumn, TimeZoneInfo?> zoneOf)
    {
        this.rowCount = rowCount;
        adders = Array.ConvertAll(columns, column => column is null ? _ => AddBytes([]) : AdderOf(column, zoneOf));
    }

    public override double Fraction => (double)Line / Math.Max(1, rowCount);

    public static bool CanRead(RValue column) =>
        column.IsNumeric
        || column.Type is RType.Logical or RType.Text
        || column.Inherits("sfc_POINT") && column.Type == RType.List;

    public override bool Read()
    {
        int row = (int)Line;
        if (row == rowCount)
        {
            return false;
        }

        StartRow(row + 1);
        foreach (Action<int> add in adders)
        {
            add(row);
        }

        return true;
    }

    private Action<int> AdderOf(RColumn column, Func<RColumn, TimeZoneInfo?> zoneOf)
    {
        RValue values = column.Values;
        if (values.Type == RType.Text)
        {
            return row => AddText(values.Texts[column.Offset + row]);
        }

        if (values.Type == RType.List)
        {
            return row =>
                AddText(values.Items[row].Reals is [double x, double y, ..] ? Invariant($"POINT ({x} {y})") : "");
        }

        if (values.Inherits("integer64") && values.Reals.Length > 0)
        {
            return row => AddInteger64(BitConverter.DoubleToInt64Bits(values.Reals[column.Offset + row]));
        }

        Action<double> addNumber = NumberAdderOf(column, zoneOf);
        return row =>
        {
            double number = values.NumberAt(column.Offset + row);
            if (double.IsNaN(number))
            {
                AddBytes([]);
            }
            else
            {
                addNumber(number);
            }
        };
    }

    private Action<double> NumberAdderOf(RColumn column, Func<RColumn, TimeZoneInfo?> zoneOf)
    {
        RValue values = column.Values;
        if (values.Inherits("factor"))
        {
            string?[] levels = LevelsOf(values.Attribute("levels"));
            return code => AddText(code >= 1 && code <= levels.Length ? levels[(int)code - 1] : throw NoLevel());
        }

        if (values.Inherits("Date"))
        {
            return days => AddInstant(Math.Floor(days) * Moment.SecondsPerDay, null);
        }

        if (values.Inherits("POSIXct"))
        {
            TimeZoneInfo? zone = zoneOf(column);
            return seconds => AddInstant(seconds, zone);
        }

        if (values.Inherits("hms") || values.Inherits("ITime"))
        {
            return seconds =>
                AddText(Invariant($"{(int)seconds / 3600:00}:{(int)seconds / 60 % 60:00}:{(int)seconds % 60:00}"));
        }

        return values.Type == RType.Logical ? flag => AddText(flag == 0 ? "FALSE" : "TRUE") : AddNumber;
    }

    // The levels of factor(c(7, 12)) may still be the numbers that they were made from.
    private static string?[] LevelsOf(RValue levels)
    {
        if (!levels.IsNumeric)
        {
            return levels.Texts;
        }

        if (levels.Length > Limits.RObjects)
        {
            throw NoLevel();
        }

        IEnumerable<double> numbers = Enumerable.Range(0, levels.Length).Select(levels.NumberAt);
        return [.. numbers.Select(level => double.IsInteger(level) ? Invariant($"{level:F0}") : Invariant($"{level}"))];
    }

    private static InvalidDataException NoLevel() => new("A factor does not match its levels.");

    private void AddInteger64(long value)
    {
        if (value == long.MinValue)
        {
            AddBytes([]);
        }
        else
        {
            Add(value);
        }
    }
}
