namespace Forewarn.Files;

/// <summary>Settles the columns of one table of contacts, or gathers the questions that would.</summary>
internal sealed class LayoutFinder
{
    private const int TypedRowsSeen = 100;

    private readonly TableSource table;
    private readonly ReadOptions options;
    private readonly ReadingNotes notes = new();

    /// <param name="table">The table.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="previous">The shape of the table before it, whose header it may share.</param>
    public LayoutFinder(TableSource table, ReadOptions options, TableShape? previous = null)
    {
        this.table = table;
        this.options = options;
        Shape = HeaderFinder.Find(table, row => ContactLayout.IsHeader(row, options));
        if (Shape.Names is null && table.MayContinue && previous?.Width == Shape.Width)
        {
            Shape = Shape with { Names = previous.Names };
        }

        // A look at a typed file unpacks every column, so it is spared when nothing is left to find.
        bool isAllNamed =
            options is { Source: not null, Target: not null, Time: not null } && !options.Time.Contains('+');
        if (table.AlwaysHasHeader && Shape.Data.Count == 0 && !isAllNamed)
        {
            using Rows rows = table.Preview();
            Shape = Shape with { Data = rows.Sample(TypedRowsSeen) };
        }

        List<InputColumn> columns = InputColumn.AllOf(Shape.Names, Shape.Width, Shape.Data);
        Chooser = new ColumnChooser(table.Name, columns, hasHeader: Shape.Names is not null);
    }

    public TableShape Shape { get; }

    public ColumnChooser Chooser { get; }

    private bool AreStays => options.Subject is not null || options.Place is not null;

    /// <exception cref="ForewarnException">The table leaves a column open.</exception>
    public ContactLayout Find()
    {
        if (Shape.Width < 2)
        {
            throw new ForewarnException(
                $"'{table.Name}' has only one column, and contacts need a source and a target. {Chooser.Listing} "
                    + $"If something parts the columns, name it with {Setting.Delimiter}."
            );
        }

        Setting sourceRole = AreStays ? Setting.Subject : Setting.Source;
        Setting targetRole = AreStays ? Setting.Place : Setting.Target;
        Chooser.GivenParts(sourceRole, options.Subject ?? options.Source);
        Chooser.GivenParts(targetRole, options.Place ?? options.Target);
        Chooser.GivenParts(Setting.Time, options.Time);
        Chooser.GivenParts(Setting.Until, options.Until);
        Chooser.Given(Setting.Weight, options.Weight);
        RowCondition[] conditions =
        [
            .. options.Where.Select(typed => RowCondition.Find(typed, Chooser, Setting.Where)),
        ];
        ChooseTheRest();
        Chooser.Finish();

        InputColumn? moveEvent = AreStays ? Chooser.Free.Find(MoveEvents.AreIn) : null;
        var layout = new ContactLayout(Shape, Field.Of(Chooser.With(sourceRole)), Field.Of(Chooser.With(targetRole)))
        {
            Time = TimeColumns.FieldOf(Chooser, Setting.Time),
            Until = TimeColumns.FieldOf(Chooser, Setting.Until),
            Weight = options.Weight is null ? null : Field.Of(Chooser.With(Setting.Weight)),
            Event = moveEvent is null ? null : Field.Of([moveEvent]),
            AreStays = AreStays,
            Conditions = conditions,
            Deletions = DeletionsBeside(conditions),
            Description = Describe(sourceRole, targetRole, moveEvent),
            Listing = Chooser.Listing,
            Notes = notes,
        };
        RequireTime(layout);
        UnusedColumns.Note(Chooser, options, notes);
        return layout;
    }

    private DeletionColumn[] DeletionsBeside(RowCondition[] conditions) =>
        [
            .. Chooser
                .Free.Where(column => !Array.Exists(conditions, condition => condition.Column == column.Index))
                .Select(column => DeletionColumn.Of(column, Chooser))
                .OfType<DeletionColumn>(),
        ];

    private void ChooseTheRest()
    {
        bool findsTime = options.Time is null;
        if (AreStays)
        {
            ChooseForStays(findsTime);
        }
        else if (!Chooser.HasHeader)
        {
            new UnnamedColumns(table, Shape, Chooser).Choose(findsTime);
        }
        else
        {
            HoldingColumns.Choose(Chooser, options.HoldingIds, notes);
            IdColumns.ChooseByName(Chooser);
            if (findsTime)
            {
                TimeColumns.Choose(Chooser);
            }

            IdColumns.AskForTheRest(Chooser);
        }
    }

    private void ChooseForStays(bool findsTime)
    {
        if (findsTime)
        {
            TimeColumns.Choose(Chooser);
        }

        if (options.Subject is null || options.Place is null)
        {
            Setting lacking = options.Subject is null ? Setting.Subject : Setting.Place;
            Chooser.Ask(lacking, $"Stays need a {lacking.Name} too.", IdColumns.Offered(Chooser));
        }

        // The end of a stay puts two stays of one day in order.
        if (options.Until is null && Chooser.With(Setting.Time) is [{ HoldsDates: true }])
        {
            List<InputColumn> ends = Chooser.Free.FindAll(TimeColumns.IsEndOfStay);
            Chooser.Choose(Setting.Until, "the end of a stay", ends.Count == 1 ? ends : []);
        }
    }

    private void RequireTime(ContactLayout layout)
    {
        string? lost = table.UnreadColumns.FirstOrDefault(name => ColumnNames.RoleOf(name) == Role.Time);
        if (layout.Time is null && options.Time is null && lost is not null)
        {
            string text =
                $"Column {CellText.Quote(lost)} of '{table.Name}' may be the time, but is no plain vector and cannot "
                + "be read. Convert it in R with as.Date or as.POSIXct.";
            Chooser.Ask(Setting.Time, text, Chooser.Free, mayBeNone: true);
            Chooser.Finish();
        }

        if (layout.Time is null && (AreStays || layout.Until is not null))
        {
            string need = AreStays ? "Stays need the time of arrival" : "Contacts that last need their start";
            Chooser.Ask(Setting.Time, $"{need}, and no such column was found in '{table.Name}'.", Chooser.Free);
            Chooser.Finish();
        }
    }

    private string Describe(Setting sourceRole, Setting targetRole, InputColumn? moveEvent)
    {
        string roles = Chooser.Describe(sourceRole, targetRole, Setting.Time, Setting.Until, Setting.Weight);
        roles += Chooser.With(Setting.Time).Count == 0 ? ", no time" : "";
        roles += moveEvent is null ? "" : $", departures and arrivals {moveEvent.Label}";
        return roles + (options.Where.Count == 0 ? "" : $", only rows with {string.Join(", ", options.Where)}");
    }
}
