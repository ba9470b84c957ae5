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

    public static bool CanRead(RValue column, int rowCount)
    {
        if (column.Inherits("POSIXlt") && column.Type == RType.List)
        {
            return RClock.HasRows(column, rowCount);
        }

        bool arePoints = column.Inherits("sfc_POINT") && column.Type == RType.List;
        return column.Length == rowCount
            && (column.IsNumeric || column.Type is RType.Logical or RType.Text || arePoints);
    }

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
        if (values.Type != RType.List && LabelsOf(column) is { Count: > 0 } labels)
        {
            string?[] codes = values.Spelled;
            return row =>
                AddText(labels.GetValueOrDefault(codes[column.Offset + row] ?? "") ?? codes[column.Offset + row]);
        }

        if (values.Type == RType.Text)
        {
            return row => AddText(values.Texts[column.Offset + row]);
        }

        if (values.Inherits("POSIXlt") && values.Type == RType.List)
        {
            return row => AddIfPresent(RClock.SecondsOf(values, row), seconds => AddInstant(seconds, null));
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
        return row => AddIfPresent(values.NumberAt(column.Offset + row), addNumber);
    }

    private void AddIfPresent(double number, Action<double> add)
    {
        if (double.IsNaN(number))
        {
            AddBytes([]);
        }
        else
        {
            add(number);
        }
    }

    private Action<double> NumberAdderOf(RColumn column, Func<RColumn, TimeZoneInfo?> zoneOf)
    {
        RValue values = column.Values;
        if (values.Inherits("factor"))
        {
            string?[] levels = values.Attribute("levels").Spelled;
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

    /// <summary>The labels that Stata or SPSS gave to codes, as haven keeps them. An id stays its code.</summary>
    private static Dictionary<string, string?> LabelsOf(RColumn column)
    {
        RValue labels = column.Values.Attribute("labels");
        bool holdsIds = ColumnNames.SaysNode(column.Name) || ColumnNames.RoleOf(column.Name) != Role.None;
        Dictionary<string, string?> labelOf = [];
        foreach (var (code, label) in labels.Spelled.Zip(holdsIds ? [] : labels.Attribute("names").Spelled))
        {
            labelOf[code ?? ""] = label;
        }

        return labelOf;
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
