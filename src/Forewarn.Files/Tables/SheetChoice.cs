namespace Forewarn.Files;

/// <summary>Chooses among the tables of a workbook or workspace, and says which were left unread.</summary>
/// <param name="fileName">What messages call the file.</param>
/// <param name="noun">What they call one of its tables.</param>
/// <param name="request">What is looked for.</param>
internal sealed class SheetChoice(string fileName, string noun, TableRequest request)
{
    private const string All = "all";

    public List<SheetTable> Among(List<SheetTable> sheets)
    {
        List<SheetTable> filled = sheets.FindAll(sheet => sheet.Sample.Count > 0);
        if (filled.Count == 0)
        {
            throw new ForewarnException(
                $"'{fileName}' is empty: no {noun} has any rows. Check that it is the right file."
            );
        }

        List<SheetTable> shown = filled.TrueForAll(sheet => sheet.IsHidden) ? filled : filled.FindAll(s => !s.IsHidden);
        List<SheetTable> chosen = request.Sheet is string typed ? Named(sheets, shown, typed) : [Likeliest(shown)];
        NoteUnread([.. filled.Except(chosen)], chosen[0]);
        if (chosen.Count > 1)
        {
            chosen.ForEach(sheet => sheet.NameSheet(followsAnother: sheet != chosen[0]));
        }

        return chosen;
    }

    private static string Names(List<SheetTable> sheets) =>
        string.Join(", ", sheets.Select(sheet => $"'{sheet.Sheet}'{(sheet.IsHidden ? " (hidden)" : "")}"));

    private static int WidthOf(SheetTable sheet) => TextRow.CommonWidth(sheet.Sample);

    private List<SheetTable> Named(List<SheetTable> sheets, List<SheetTable> shown, string typed)
    {
        bool IsTyped(string name) => name.Trim().Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase);
        SheetTable? named = sheets.Find(sheet => IsTyped(sheet.Sheet))
            ?? sheets.Where((_, index) => IsTyped(Invariant($"{index + 1}"))).FirstOrDefault();
        if (named is { Sample.Count: > 0 })
        {
            return [named];
        }

        if (named is null && IsTyped(All))
        {
            // A sheet of notes has neither the header of the others nor their width.
            List<SheetTable> headed = shown.FindAll(sheet => sheet.Sample.Any(request.IsHeader));
            bool Belongs(SheetTable sheet) => headed.Contains(sheet) || WidthOf(sheet) == WidthOf(headed[0]);
            return headed.Count == 0 ? shown : shown.FindAll(Belongs);
        }

        string fault = named is null ? $"has no {noun} '{typed}'" : $"has no rows in the {noun} '{typed}'";
        throw Ask($"'{fileName}' {fault}.", $"Give {Setting.Sheet} one of {Names(shown)}, or {All}.", shown);
    }

    private SheetTable Likeliest(List<SheetTable> shown)
    {
        bool Fits(SheetTable sheet) =>
            sheet.Sample.Any(row => request.IsHeader(row) || request.IsWanted(row))
            && !sheet.Sample.Any(request.IsOtherHeader);
        if ((shown.Count > 1 ? shown.FindAll(Fits) : shown) is [SheetTable only])
        {
            return only;
        }

        string text = $"'{fileName}' has the {noun}s {Names(shown)}, and it is not clear which to read.";
        throw request.IsAboutNodes
            ? new ForewarnException($"{text} Save the one about the nodes as a file of its own.")
            : Ask(text, $"Name the one with the contacts with {Setting.Sheet}, or give {Setting.Sheet} {All}.", shown);
    }

    private ForewarnException Ask(string text, string remedy, List<SheetTable> shown)
    {
        List<InputChoice> choices = shown.ConvertAll(sheet => new InputChoice(sheet.Sheet, sheet.Sheet));
        choices.Add(new InputChoice(All, $"Every {noun}"));
        return new ForewarnException($"{text} {remedy}") { Questions = [new(text, Setting.Sheet, choices)] };
    }

    private void NoteUnread(List<SheetTable> unread, SheetTable chosen)
    {
        if (unread.Count == 0)
        {
            return;
        }

        string note = $"Not read in '{fileName}': the {noun}{(unread.Count > 1 ? "s" : "")} {Names(unread)}.";
        bool mayHoldMore = request.Sheet is null && unread.Exists(sheet => WidthOf(sheet) == WidthOf(chosen));
        if (!mayHoldMore)
        {
            request.Notes.Account.Add(note);
            return;
        }

        string remedy = request.IsAboutNodes
            ? $"If those rows count too, put them in '{chosen.Sheet}'."
            : $"Name another with {Setting.Sheet}, or read every visible one with {Setting.Sheet} {All}.";
        request.Notes.Warnings.Add($"{note} {remedy}");
    }
}
