using System.Globalization;

namespace Forewarn.Files;

/// <summary>Which columns of a table hold the contacts, from 0. Time and weight are −1 when there is none.</summary>
internal sealed record ContactLayout(TableShape Shape, int Source, int Target, int Time, int Weight)
{
    public const string NoTime = "none";

    public int[] Columns => Array.FindAll([Source, Target, Time, Weight], column => column >= 0);

    /// <summary>Whether a row names the source and the target, or two of the columns that the user asked for.</summary>
    public static bool IsHeader(TextRow row, ReadOptions options)
    {
        int Has(string? typed, Role role) =>
            (
                typed is not null && !int.TryParse(typed, out _)
                    ? ColumnNames.Find(row.Cells, typed).Count > 0
                    : row.Cells.Any(cell => ColumnNames.RoleOf(cell) == role)
            )
                ? 1
                : 0;
        return row.Cells.Length > 1
            && Has(options.Source, Role.Source) + Has(options.Target, Role.Target) + Has(options.Time, Role.Time) > 1;
    }

    public static ContactLayout Find(TableSource table, ReadOptions options)
    {
        TableShape shape = TableShape.Find(table, row => IsHeader(row, options));
        if (shape.Width < 2)
        {
            throw new ForewarnException(
                $"'{table.Name}' has only one column, and contacts need a source and a target. {shape.Listing()} If something parts the columns, name it with {Setting.Delimiter}."
            );
        }

        bool untimed = NoTime.Equals(options.Time, StringComparison.OrdinalIgnoreCase);
        var layout = new ContactLayout(
            shape,
            Given(table, shape, Setting.Source, options.Source),
            Given(table, shape, Setting.Target, options.Target),
            Given(table, shape, Setting.Time, untimed ? null : options.Time),
            Given(table, shape, Setting.Weight, options.Weight)
        );
        if (layout.Columns.Distinct().Count() < layout.Columns.Length)
        {
            throw new ForewarnException(
                $"Two of {Setting.Source}, {Setting.Target}, {Setting.Time} and {Setting.Weight} name the same column of '{table.Name}'. {shape.Listing()}"
            );
        }

        return shape.Names is null
            ? UnnamedColumns.Complete(table, layout, untimed)
            : layout.CompleteByName(table, untimed);
    }

    public Setting? RoleOf(int column) =>
        Array.IndexOf([Source, Target, Time, Weight], column) switch
        {
            0 => Setting.Source,
            1 => Setting.Target,
            2 => Setting.Time,
            3 => Setting.Weight,
            _ => null,
        };

    /// <summary>The columns that have no part yet.</summary>
    public List<int> Free() => [.. Enumerable.Range(0, Shape.Width).Except(Columns)];

    /// <summary>The free columns in which most of the first rows hold dates.</summary>
    public List<int> FreeDates(List<TextRow> rows) =>
        Free().FindAll(column => 2 * rows.Count(row => DateText.IsDate(row[column])) > rows.Count);

    public string Describe() =>
        $"source {Shape.Label(Source)}, target {Shape.Label(Target)}, {(Time < 0 ? "no time" : "time " + Shape.Label(Time))}{(Weight < 0 ? "" : ", weight " + Shape.Label(Weight))}";

    private static int Given(TableSource table, TableShape shape, Setting setting, string? typed)
    {
        if (typed is null)
        {
            return -1;
        }

        if (
            int.TryParse(typed, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= shape.Width
        )
        {
            return number - 1;
        }

        return ColumnNames.Find(shape.Names ?? [], typed) switch
        {
            [int only] => only,
            [] => throw new ForewarnException(
                Invariant(
                    $"'{table.Name}' has no column '{typed}'. {shape.Listing()} Give {setting} {(shape.Names is null ? "" : "one of these names, or ")}a number from 1 to {shape.Width}."
                )
            ),
            var several => throw new ForewarnException(
                $"'{table.Name}' has several columns named '{typed}'. Give {setting} the number of one: {string.Join(" or ", several.Select(column => column + 1))}."
            ),
        };
    }

    private ContactLayout CompleteByName(TableSource table, bool untimed)
    {
        ContactLayout layout =
            Source >= 0 ? this : this with { Source = One(table, Setting.Source, Named(Role.Source)) };
        layout = Target >= 0 ? layout : layout with { Target = One(table, Setting.Target, layout.Named(Role.Target)) };
        layout =
            Time >= 0 || untimed
                ? layout
                : layout with
                {
                    Time = One(table, Setting.Time, layout.TimeCandidates(table)),
                };
        return (layout.Source, layout.Target, layout.Free()) switch
        {
            (>= 0, >= 0, _) => layout,

            // Two columns are an edge list, whatever their names. In a wider table the last one left could be anything.
            (< 0, >= 0, [int last]) when Shape.Width == 2 => layout with { Source = last },
            (>= 0, < 0, [int last]) when Shape.Width == 2 => layout with { Target = last },
            (< 0, < 0, [0, 1]) when Shape.Width == 2 => layout with { Source = 0, Target = 1 },
            _ => throw new ForewarnException(
                $"It is not clear which columns of '{table.Name}' hold the source and the target. {Shape.Listing()} Name them with {Setting.Source} and {Setting.Target}."
            )
            {
                Questions = [Which(Setting.Source, Free()), Which(Setting.Target, Free())],
            },
        };
    }

    private List<int> Named(Role role) => Free().FindAll(column => ColumnNames.RoleOf(Shape.Names![column]) == role);

    private List<int> TimeCandidates(TableSource table)
    {
        List<int> named = Named(Role.Time);
        if (named.Count == 1)
        {
            // A column of dates under another name is a rival to a mere year or weekday.
            return
                FreeDates(Shape.Data) is [_, ..] rivals
                && !rivals.Contains(named[0])
                && !ColumnNames.SaysDate(Shape.Names![named[0]])
                && ColumnNames.Key(Shape.Names[named[0]]) is not ("t" or "time")
                ? [.. named, .. rivals]
                : named;
        }

        using Rows? preview = table.AlwaysHasHeader ? table.Preview() : null;
        List<int> dated = FreeDates(preview?.Sample(100) ?? Shape.Data);

        // Beside one column of dates, a year or a time of day is not a second candidate.
        return named.Count == 0 ? dated
            : named.FindAll(column => dated.Contains(column) || ColumnNames.SaysDate(Shape.Names![column]))
                is [int only]
            && dated.Contains(only)
                ? [only]
            : named;
    }

    private int One(TableSource table, Setting setting, List<int> candidates) =>
        candidates switch
        {
            [] => -1,
            [int only] => only,
            _ => throw new ForewarnException(
                $"In '{table.Name}', the {setting.Name} could be {string.Join(" or ", candidates.Select(Shape.Label))}. {Shape.Listing()} Choose with {setting}."
            )
            {
                Questions = [Which(setting, candidates)],
            },
        };

    private InputQuestion Which(Setting setting, List<int> columns) =>
        new(
            $"Which column holds the {setting.Name}?",
            setting,
            columns.Select(column => new InputChoice(Invariant($"{column + 1}"), Shape.Names![column]))
        );
}
