namespace Forewarn.Files;

/// <summary>Says whom each row of a list is about, and reports the rows that are about nobody known.</summary>
internal sealed class ListIds(DatedList list, InputColumn? node)
{
    private const string Above = "above";
    private const string Skip = "skip";

    private readonly string? blankId = list.Context.Given.BlankId?.Trim().ToLowerInvariant() switch
    {
        null => null,
        Above => Above,
        Skip => Skip,
        string other => throw new ForewarnException($"{Setting.BlankId} takes {Above} or {Skip}, not '{other}'."),
    };

    /// <summary>The rows that the filter keeps, without comments.</summary>
    /// <param name="date">The date that a row with neither an id nor any date shares with the row above.</param>
    public List<ListRow> Rows(InputColumn? date = null)
    {
        List<ListRow> rows = [];
        List<ListRow> continued = [];
        ListRow? above = null;
        foreach (TextRow text in list.Header.Data)
        {
            ListRow row = RowOf(text);
            if (text.IsMarked && !row.IsKnown)
            {
                continue;
            }

            if (row.Id.Length > 0)
            {
                above = row;
            }
            else if (above is not null && Continues(text, date))
            {
                row = RowOf(Filled(text, above.Text, date));
                above = row;
                continued.Add(row);
            }

            rows.Add(row);
        }

        if (continued.Count > 0)
        {
            list.Warnings.Add(
                $"{list.Place(continued[0].Text)} has no id, and was taken to be about {CellText.Quote(continued[0].Id)} "
                    + $"like the row above ({Words.Count(continued.Count, "such row")})."
            );
        }

        return rows.FindAll(row => list.Filter.Keeps(row.Text));
    }

    /// <summary>The same, for a list in which every dated row matters. It reports the ids that are not known.</summary>
    public List<ListRow> CheckedRows()
    {
        List<ListRow> rows = Rows();
        ReportUnknown(rows);
        AskAboutBlank(rows.Where(row => row.Text.Cells.Any(CellText.HasDigit)), list.Kind.Noun);
        return rows;
    }

    /// <summary>Asks whose these rows are, if one has no id: the holding's above, or nobody's.</summary>
    public void AskAboutBlank(IEnumerable<ListRow> rows, string noun)
    {
        bool isOpen = blankId is null && node is not null && !list.Context.Options.SkipBadRows;
        if (isOpen && rows.FirstOrDefault(row => row is { IsKnown: false, Id: "" }) is ListRow blank)
        {
            string text = $"{list.Place(blank.Text)} is a {noun} with no id.";
            InputChoice[] choices = [new(Above, "It is about the holding above it"), new(Skip, "Leave such rows out")];
            throw new ForewarnException(
                $"{text} If an id is written only on the first of its rows, give {Setting.BlankId} {Above}. "
                    + $"Otherwise fill it in, or leave such rows out with {Setting.BlankId} {Skip}."
            )
            {
                Questions = [new InputQuestion(text, Setting.BlankId, choices)],
            };
        }
    }

    /// <summary>Warns of the ids that are not known, and returns them.</summary>
    /// <exception cref="ForewarnException">No id is known.</exception>
    public List<string> ReportUnknown(List<ListRow> rows)
    {
        List<ListRow> others = rows.FindAll(row => !row.IsKnown);
        List<string> unknown = [.. others.Select(row => row.Id).Distinct()];
        if (others.Count == rows.Count)
        {
            throw new ForewarnException(
                node is null
                    ? $"'{list.Name}' has no column of ids, and its places match no holding. Add the ids, or give "
                        + $"{Setting.Attributes} with coordinates of the same kind."
                    : $"No id in column {node.Label} of '{list.Name}' is a known node. {list.Table.Unmatched(unknown)} "
                        + $"Correct the ids, name their column with {list.Kind.Node}, "
                        + $"or list nodes that have no contacts in {Setting.Attributes}."
            );
        }

        if (unknown.Count > 0)
        {
            int matched = rows.Where(row => row.IsKnown).DistinctBy(row => row.Node).Count();
            list.Warnings.Add(
                $"{Words.Whole(matched)} of the {Words.Count(matched + unknown.Count, "id")} in '{list.Name}' matched "
                    + $"a known node. The others were left out, from line {Words.Whole(others[0].Text.Line)} on. "
                    + list.Table.Unmatched(unknown)
            );
        }

        return unknown;
    }

    private ListRow RowOf(TextRow text) =>
        node is null ? new(text, "", -1) : new(text, text[node.Index], list.Table.NodeOf(text[node.Index]));

    private bool Continues(TextRow row, InputColumn? date) =>
        blankId == Above
        || (blankId is null && date is not null && !row.Cells.Any(DateText.IsDate) && row[date.Index] == "");

    private TextRow Filled(TextRow row, TextRow above, InputColumn? date)
    {
        bool IsShared(int column) => column == node!.Index || column == date?.Index || list.Filter.Covers(column);
        IEnumerable<string> cells = Enumerable
            .Range(0, Math.Max(row.Cells.Length, list.Chooser.Columns.Count))
            .Select(column => row[column].Length == 0 && IsShared(column) ? above[column] : row[column]);
        return new TextRow(row.Line, [.. cells]);
    }
}
