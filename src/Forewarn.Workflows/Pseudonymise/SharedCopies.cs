using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Reads each file of an export as an analysis would, and makes its pseudonymised table.</summary>
internal sealed class SharedCopies(WorkflowRun run, PseudonymiseRequest request, Disguise disguise)
{
    private ReadOptions options = request.Files.Reading;
    private NodeIds nodes = new([]);
    private TimeFormat? contactsFormat;

    /// <param name="paths">The files that were named without an option.</param>
    public List<(string Path, Table Table)> Of(string[] paths)
    {
        (string? Path, SharedKind Kind)[] named =
        [
            .. paths.Select(path => (path, SharedKinds.Of(path, options))),
            (request.Files.Attributes, SharedKind.Attributes),
            (request.Cases, SharedKind.Cases),
            (request.Culls, SharedKind.Culls),
            (request.Stocked, SharedKind.Stocked),
            (request.Files.Exclude, SharedKind.Ids),
        ];
        ILookup<SharedKind, string> files = named
            .Where(file => file.Path is not null)
            .ToLookup(file => file.Kind, file => file.Path!);
        string? register = files[SharedKind.Attributes].FirstOrDefault();
        if (register is null && request.Blur is not null)
        {
            throw new ForewarnException($"{Setting.Blur} needs a file of {Setting.Attributes} with coordinates.");
        }

        ReadContacts([.. files[SharedKind.Contacts]], register);
        List<(string, Table)> copies =
        [
            .. from kind in Enum.GetValues<SharedKind>()
            from path in files[kind]
            from table in Copy(path, kind)
            select (path, table),
        ];
        if (disguise.Unfound.FirstOrDefault() is string missing)
        {
            throw new ForewarnException($"No file has a column '{missing}'. Check {Setting.Keep}.");
        }

        if (request.Keep.Count > 0)
        {
            run.Warn(
                $"The columns of {Setting.Keep} go out as they are, apart from whole ids. Check that they name nobody."
            );
        }

        return copies;
    }

    /// <summary>Reads them as one history first, so that what is open or broken is found as in any command.</summary>
    private void ReadContacts(string[] paths, string? register)
    {
        if (paths.Length == 0)
        {
            return;
        }

        if (register is not null)
        {
            options = options with
            {
                HoldingIds = new(() => AttributesFile.KeyColumns(register, request.Files.Reading)),
            };
        }

        ReadResult read = ContactFile.ReadAll(paths, options, run.Progress, run.Cancellation);
        run.Tell(TableAccount.Lines(read.Tables));
        run.Warn(read.RowWarnings);
        nodes = read.Contacts.Nodes;
        contactsFormat = read.Contacts.HasDates ? read.TimeFormat : null;
    }

    private List<Table> Copy(string path, SharedKind kind)
    {
        StockColumns stock = request.StockColumns;
        CaseColumns cases = request.CaseColumns;
        return kind switch
        {
            SharedKind.Contacts => ContactCopy.Of(path, options, disguise, run.Work),
            SharedKind.Attributes => [OfHoldings(path)],
            SharedKind.Cases => [OfList(path, ListKind.Cases, cases.Node, cases.Where, copy => copy.OfCases())],
            SharedKind.Culls =>
            [
                OfList(path, ListKind.Culls, stock.CullNode, stock.CullWhere, copy => copy.OfCulls(stock)),
            ],
            SharedKind.Stocked =>
            [
                OfList(path, ListKind.Stock, stock.StockNode, stock.StockWhere, copy => copy.OfStock(stock)),
            ],
            _ => [OfIds(path)],
        };
    }

    private Table OfHoldings(string path)
    {
        ReadOptions own = request.Blur is null ? options with { X = ColumnChooser.None } : options;
        AttributeTable read = AttributesFile.ReadWithAllRows(path, nodes, own, run.Work.Unreported());
        nodes = read.Nodes;
        run.Warn(read.Notes.Warnings);
        if (request.Blur is not double km)
        {
            run.Tell(
                $"Any coordinates are dropped, so there is no local spread and no map. {Setting.Blur} keeps them."
            );
            return HoldingCopy.Of(read, disguise, null);
        }

        if (read.Attributes.Places is null)
        {
            throw new ForewarnException(
                $"{Setting.Blur} needs coordinates, and none were found in '{path}'. Name them with {Setting.X} and {Setting.Y}."
            );
        }

        GroundDistances.Require(read.Attributes, null);
        if (km == 0)
        {
            run.Warn("The coordinates are exact, so anyone with a map can tell which holding each is.");
        }

        return HoldingCopy.Of(read, disguise, 1_000 * km);
    }

    private Table OfList(
        string path,
        ListKind kind,
        string? node,
        IReadOnlyList<string> where,
        Func<ListCopy, Table> read
    )
    {
        var context = new ListContext(nodes, options, request.CaseColumns)
        {
            ContactsFormat = contactsFormat,
            Work = run.Work.Unreported(),
        };
        var copy = new ListCopy(path, kind, context, node, where, disguise);
        Table table = read(copy);
        InputAccount.AddNotes(run, copy.Notes);
        return table;
    }

    private Table OfIds(string path)
    {
        IdListFile list = IdListFile.Read(path, nodes, options, run.Work.Unreported());
        if (list.Ids.Length == 0)
        {
            throw new ForewarnException(
                $"No id in '{list.Name}' is in the contacts or the attributes. Name those files too."
            );
        }

        InputAccount.AddNotes(run, list.Notes);
        string[] pseudonyms = [.. list.Ids.Select(disguise.Of).Order(StringComparer.Ordinal)];
        return new Table("ids", pseudonyms.Length).Text("id", row => pseudonyms[row]);
    }
}
