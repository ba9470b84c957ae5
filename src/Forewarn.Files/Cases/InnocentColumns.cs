namespace Forewarn.Files;

/// <summary>
/// Knows the columns of a list of cases that cannot hold its results. A name or a language that is missing here costs
/// the user a question, and never a wrong answer.
/// </summary>
internal static class InnocentColumns
{
    // Results take fewer wordings than this, even with their typing slips.
    private const int ManyWordings = 12;
    private const int FewestRowNumbers = 5;
    private const int FewestReferences = 3;
    private const int FewestDigitsOfReference = 3;

    // What a name is about when it ends in one of these, whatever stands before it.
    private static readonly string[] Subjects = ColumnNames.List(
        "vet vets surgeon practice clinic officer inspector investigator sampler technician doctor physician "
            + "clinician owner keeper farmer operator company name surname by county parish authority council country "
            + "canton town city village locality area zone address street postcode zip zipcode phone telephone email "
            + "ward hospital species breed sex gender age production enterprise note notes comment comments remark "
            + "remarks reference ref url latitude longitude lat lon lng easting northing "
            + "tierarzt dierenarts commune comune landkreis kreis gemeinde gemeente espece especie specie tierart"
    );

    // The same, for words that many languages share.
    private static readonly string[] SubjectStems = ColumnNames.List("veterin provin region distri municip depart");

    // These say nothing of a result alone or together, but may in "animals affected" or "finding type".
    private static readonly string[] Neutral = ColumnNames.List(
        "id no nr number num of the s in at herd flock farm holding premises site animal animals birds head size "
            + "capacity susceptible culled tag ear eartag cph outbreak ip row x y location type contact source"
    );

    // Alone, these often stand over the result itself.
    private static readonly string[] Testing = ColumnNames.List("lab laboratory sample specimen test");

    // A negative has no strain.
    private static readonly string[] Strains = ColumnNames.List("serotype subtype strain lineage variant");

    /// <param name="column">The column.</param>
    /// <param name="values">Its distinct values.</param>
    /// <param name="list">Its list.</param>
    /// <param name="node">The column of ids, if that is settled.</param>
    public static bool Has(InputColumn column, List<string> values, DatedList list, InputColumn? node)
    {
        bool isOnePerRow = values.Count == list.Filter.Kept.Count;
        bool isOnEveryRow = list.Filter.Kept.TrueForAll(row =>
            !CellText.IsMissing(row[column.Index]) && CellText.Fold(row[column.Index]) != "none"
        );
        bool namesGerm =
            DiseaseColumn.IsNamedSo(column) || column.Says(Strains) || values.TrueForAll(DiseaseColumn.IsDisease);
        bool namesStates =
            column.Key == "state" && values.TrueForAll(value => value is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']);
        return IsNamedSo(column)
            || (namesGerm && isOnEveryRow)
            || namesStates
            || (isOnePerRow && (AreReferences(values) || NumbersRows(column)))
            || AreManyNames(values, list.Filter.Kept.Count)
            || (node is not null && RepeatsAttribute(column, node, list));
    }

    public static bool IsNamedSo(InputColumn column)
    {
        string[] words = [.. column.Words.Where(word => word != "code" && !NumberText.IsNumber(word))];
        string? subject = words.LastOrDefault(word => !Neutral.Contains(word) && !Testing.Contains(word));
        return subject is null
            ? Array.Exists(words, Neutral.Contains)
            : Subjects.Contains(subject)
                || Array.Exists(SubjectStems, stem => subject.StartsWith(stem, StringComparison.Ordinal));
    }

    private static bool NumbersRows(InputColumn column) =>
        column is { Index: 0, CountsRows: true }
        && (column.Name.Length == 0 || column.Values.Count >= FewestRowNumbers);

    // A laboratory's reference is one word with a long number in it. A count or a measure has no fixed length.
    private static bool AreReferences(List<string> values)
    {
        static bool IsCode(string value) =>
            value.Count(char.IsAsciiDigit) >= FewestDigitsOfReference
            && value.Any(char.IsLetter)
            && value.All(character => char.IsLetterOrDigit(character) || character is '-' or '/' or '_');
        return values.Count >= FewestReferences
            && values.TrueForAll(value => IsCode(value) && value.Length == values[0].Length);
    }

    // Free text about a result repeats its words from row to row, as names and addresses mostly do not.
    private static bool AreManyNames(List<string> values, int rows)
    {
        List<string[]> wordings = values.ConvertAll(value =>
            ColumnNames.Words(value).Where(word => !CellText.HasDigit(word)).ToArray()
        );
        int commonest = wordings
            .SelectMany(words => words.Distinct())
            .CountBy(word => word)
            .Select(word => word.Value)
            .DefaultIfEmpty()
            .Max();
        return wordings.Count(words => words.Length > 0) >= Math.Max(ManyWordings, rows / 2)
            && 4 * commonest <= values.Count;
    }

    private static bool RepeatsAttribute(InputColumn column, InputColumn node, DatedList list)
    {
        NodeAttributes attributes = list.Context.Attributes;
        List<(int Node, string Cell)> known =
        [
            .. list
                .Filter.Kept.Select(row => (list.Table.NodeOf(row[node.Index]), row[column.Index]))
                .Where(row => row.Item1 >= 0),
        ];
        bool Repeats(string?[]? attribute) =>
            attribute is not null
            && known.TrueForAll(row => row.Cell.Equals(attribute[row.Node], StringComparison.OrdinalIgnoreCase));
        return known.Count > 0 && (Repeats(attributes.Types) || Repeats(attributes.Regions));
    }
}
