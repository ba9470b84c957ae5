namespace Forewarn.Files;

/// <summary>Reads each node's animals or capacity from a column of the attributes.</summary>
internal static class SizeColumn
{
    /// <summary>NaN where a node has no size. The sizes on several rows about one node are added up.</summary>
    public static double[] Read(
        NodeAttributes attributes,
        NodeIds nodes,
        string typed,
        ReadOptions options,
        ReadingNotes notes
    )
    {
        var (name, cells) = Find(attributes, typed);
        string[][] parts = Array.ConvertAll(cells, cell =>
            cell is null || CellText.IsMissing(cell) ? [] : cell.Split(AttributeRows.ListMark)
        );
        char mark = DecimalMark(name, [.. parts.SelectMany(one => one).Distinct()], options);
        double SizeOf(string cell, int node) =>
            NumberText.Parse(cell, mark) is double size and >= 0
                ? size
                : throw new ForewarnException(
                    $"Column {CellText.Quote(name)} of the attributes has {CellText.Quote(cell)} for "
                        + $"{CellText.Quote(nodes[node])}, which is no number from 0 up. Correct it, leave it blank, "
                        + $"or name another column with {Setting.Size}."
                );

        double[] sizes =
        [
            .. parts.Select((own, node) => own.Length == 0 ? double.NaN : own.Sum(cell => SizeOf(cell, node))),
        ];
        int given = parts.Count(own => own.Length > 0);
        if (given == 0)
        {
            throw new ForewarnException(
                $"Column {CellText.Quote(name)} of the attributes is blank. Name another with {Setting.Size}."
            );
        }

        string summed = Array.Exists(parts, own => own.Length > 1) ? "; a node's different sizes are added up" : "";
        notes.Account.Add(
            $"Sizes are from {CellText.Quote(name)}, for {Words.Whole(given)} of {Words.Count(nodes.Count, "node")}{summed}."
        );
        return sizes;
    }

    private static (string Name, string?[] Values) Find(NodeAttributes attributes, string typed)
    {
        string[] names = [.. attributes.Columns.Select(column => column.Name)];
        if (names.Length == 0)
        {
            throw new ForewarnException($"{Setting.Size} names a column of the {Setting.Attributes}. Give that file.");
        }

        if (ColumnNames.Find(names, typed) is [int only])
        {
            return attributes.Columns[only];
        }

        string text = $"The attributes have no single column named '{typed}'.";
        throw new ForewarnException(
            $"{text} Give {Setting.Size} one of {string.Join(", ", names.Select(CellText.Quote))}."
        )
        {
            Questions = [new(text, Setting.Size, names.Select(name => new InputChoice(name, name)))],
        };
    }

    private static char DecimalMark(string name, List<string> cells, ReadOptions options)
    {
        bool NeedsMark(char mark, char other) =>
            cells.Exists(cell => NumberText.Parse(cell, mark) is not null && NumberText.Parse(cell, other) is null);
        if (NeedsMark('.', ','))
        {
            return '.';
        }

        if (NeedsMark(',', '.'))
        {
            return ',';
        }

        return cells.Find(cell => NumberText.Parse(cell, '.') != NumberText.Parse(cell, ',')) is string open
            ? NumberText.ParseMark(options.DecimalMark)
                ?? throw ValueQuestions.DecimalMark(
                    $"In column {CellText.Quote(name)} of the attributes, {CellText.Quote(open)} could have decimals "
                        + "or thousands, and no other row settles it."
                )
            : '.';
    }
}
