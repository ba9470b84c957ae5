using System.Globalization;

namespace Forewarn.Files;

/// <summary>
/// Gives the columns of one table their roles. What the user named comes first. Of the rest, a role goes to the one
/// column that fits it best, and where several fit it becomes a question. All questions are asked together.
/// </summary>
internal sealed class ColumnChooser(string tableName, List<InputColumn> columns, bool hasHeader)
{
    /// <summary>What the user gives to say that no column has a role.</summary>
    public const string None = "none";

    private const int ShownColumns = 40;
    private const int MostChoices = 200;

    private readonly List<Assignment> chosen = [];
    private readonly List<InputQuestion> questions = [];
    private readonly List<string> sentences = [];

    public string TableName => tableName;

    public bool HasHeader => hasHeader;

    public List<InputColumn> Columns => columns;

    /// <summary>The columns that have no role yet.</summary>
    public List<InputColumn> Free => columns.FindAll(column => RoleOf(column) is null);

    public IReadOnlyList<InputQuestion> Questions => questions;

    /// <summary>A sentence that shows the user what there is to choose from.</summary>
    public string Listing
    {
        get
        {
            string start = hasHeader ? "Its columns are" : "It has no header, and its first row is";
            IEnumerable<string> shown = columns.Take(ShownColumns).Select(Listed);
            return $"{start} {string.Join(", ", shown)}{(columns.Count > ShownColumns ? ", …" : ".")}";
        }
    }

    public static bool IsNone(string? typed) => None.Equals(typed?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns with the highest rank, unless that is zero.</summary>
    public static List<InputColumn> Best(List<InputColumn> candidates, Func<InputColumn, int> rank)
    {
        int highest = candidates.Count == 0 ? 0 : candidates.Max(rank);
        return highest > 0 ? candidates.FindAll(column => rank(column) == highest) : [];
    }

    public Setting? RoleOf(InputColumn column)
    {
        int found = chosen.FindIndex(choice => choice.Column == column);
        return found < 0 ? null : chosen[found].Setting;
    }

    /// <summary>The columns that a typed name or number stands for.</summary>
    public List<InputColumn> Matching(string typed)
    {
        bool isNumber = int.TryParse(typed, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number);
        if (isNumber && number >= 1 && number <= columns.Count)
        {
            return [columns[number - 1]];
        }

        return [.. ColumnNames.Find(columns.ConvertAll(column => column.Name), typed).Select(index => columns[index])];
    }

    /// <summary>The columns that have a role, in the order in which they got it.</summary>
    public List<InputColumn> With(Setting role) =>
        chosen.FindAll(choice => choice.Setting == role).ConvertAll(choice => choice.Column);

    /// <summary>Whether a role has neither a column nor a question yet.</summary>
    public bool Lacks(Setting role) => With(role).Count == 0 && !questions.Exists(question => question.Setting == role);

    /// <summary>The one column that the user means by a name or number.</summary>
    /// <param name="setting">Where they gave it.</param>
    /// <param name="typed">The name or number.</param>
    /// <param name="offersColumns">Whether a column alone would be an answer for that setting.</param>
    public InputColumn Find(Setting setting, string typed, bool offersColumns = true)
    {
        List<InputColumn> found = Matching(typed);
        if (found is [InputColumn only])
        {
            return only;
        }

        string text = $"'{tableName}' has {(found.Count == 0 ? "no column" : "several columns named")} '{typed}'.";
        string names = hasHeader ? "one of its names, or " : "";
        string remedy =
            found.Count == 0
                ? Invariant($"Give {setting} {names}a number from 1 to {columns.Count}.")
                : $"Give {setting} the number of one: {string.Join(" or ", found.Select(column => column.Index + 1))}.";
        List<InputColumn> offered = found.Count == 0 ? columns : found;
        Ask(new InputQuestion(text, setting, offersColumns ? ChoicesOf(offered) : []), $"{text} {remedy}");
        throw Unsettled();
    }

    /// <summary>Gives a role to the column that the user named, or to several that they joined with +.</summary>
    public void GivenParts(Setting setting, string? typed)
    {
        bool isOneName = columns.Exists(column => column.Name == typed);
        if (isOneName || typed?.Split('+', StringSplitOptions.RemoveEmptyEntries) is not [_, _, ..] parts)
        {
            Given(setting, typed);
            return;
        }

        // Two ids may share a part, as in house+giver and house+taker.
        chosen.AddRange(Array.ConvertAll(parts, part => new Assignment(setting, Find(setting, part))));
    }

    /// <summary>Gives a role to the column that the user named, if they named one.</summary>
    public InputColumn? Given(Setting setting, string? typed) =>
        typed is null || (IsNone(typed) && MayBeNone(setting)) ? null : Take(setting, Find(setting, typed));

    public InputColumn Take(Setting setting, InputColumn column)
    {
        if (RoleOf(column) is Setting earlier)
        {
            throw new ForewarnException(
                $"{earlier} and {setting} name the same column of '{tableName}', {column.Label}. {Listing}"
            );
        }

        chosen.Add(new Assignment(setting, column));
        return column;
    }

    /// <summary>Gives a role to the only candidate, or asks which of several it is.</summary>
    /// <param name="setting">What answers the question.</param>
    /// <param name="role">The role in words, such as "the source".</param>
    /// <param name="candidates">The columns that fit it, of which there may be none.</param>
    /// <param name="mayBeNone">Whether the user may answer that no column has the role.</param>
    public InputColumn? Choose(Setting setting, string role, List<InputColumn> candidates, bool mayBeNone = false)
    {
        if (candidates.Count > 1)
        {
            IEnumerable<string> labels = candidates.Take(ShownColumns).Select(column => column.Label);
            string text = $"In '{tableName}', {role} could be {string.Join(" or ", labels)}.";
            Ask(setting, text, candidates, mayBeNone: mayBeNone);
        }

        return candidates is [InputColumn only] ? Take(setting, only) : null;
    }

    /// <summary>Adds a question whose answer is a column.</summary>
    public void Ask(Setting setting, string text, List<InputColumn> offered, bool mayBeNone = false)
    {
        string remedy = mayBeNone ? $"Choose with {setting}, or give {setting} {None}." : $"Choose with {setting}.";
        Ask(new InputQuestion(text, setting, ChoicesOf(offered, mayBeNone)), $"{text} {remedy}");
    }

    /// <summary>Adds a question, and its words in the message. Several questions may share those.</summary>
    public void Ask(InputQuestion question, string sentence)
    {
        questions.Add(question);
        if (!sentences.Contains(sentence))
        {
            sentences.Add(sentence);
        }
    }

    /// <summary>Adds a sentence to the message.</summary>
    public void Add(string sentence) => sentences.Add(sentence);

    public List<InputChoice> ChoicesOf(List<InputColumn> offered, bool mayBeNone = false)
    {
        List<InputChoice> choices = [.. offered.Take(MostChoices).Select(ChoiceOf)];
        return mayBeNone ? [.. choices, new InputChoice(None, "None of them")] : choices;
    }

    /// <summary>What the user would type for a column: its name, unless that could mean another.</summary>
    public string TypedName(InputColumn column) =>
        column.Name.Length > 0 && !IsNone(column.Name) && Matching(column.Name) is [InputColumn only] && only == column
            ? column.Name
            : Invariant($"{column.Index + 1}");

    /// <summary>The roles in the order given, as in "source 'from', time 'year' + 'week'".</summary>
    public string Describe(params Setting[] roles)
    {
        List<string> parts = [];
        foreach (Setting role in roles)
        {
            List<string> labels = With(role).ConvertAll(column => column.Label);
            if (labels.Count > 0)
            {
                parts.Add($"{role.Name.Split('-')[^1]} {string.Join(" + ", labels)}");
            }
        }

        return string.Join(", ", parts);
    }

    /// <exception cref="ForewarnException">There are questions.</exception>
    public void Finish()
    {
        if (questions.Count > 0)
        {
            throw Unsettled();
        }
    }

    // A table cannot do without its ids, and a weight is unused unless it is named.
    private static bool MayBeNone(Setting role) =>
        role.Name is "time" or "until" or "type" or "region" or "x" or "y"
        || role.Name is "case-result" or "case-suspected" or "case-isolated" or "case-removed" or "case-cleaned"
        || role.Name is "cull-cleaned" or "stock-from" or "stock-to";

    private ForewarnException Unsettled()
    {
        string settled = Describe([.. chosen.Select(choice => choice.Setting).Distinct()]);
        return new ForewarnException(string.Join(" ", sentences.Append(Listing)))
        {
            Questions = [.. questions],
            Account = settled.Length > 0 ? [$"So far in {tableName}: {settled}."] : [],
        };
    }

    private InputChoice ChoiceOf(InputColumn column)
    {
        string name = column.Name.Length > 0 ? column.Name : Invariant($"Column {column.Index + 1}");
        return new InputChoice(TypedName(column), column.Values.Count > 0 ? $"{name} ({column.Examples})" : name);
    }

    private string Listed(InputColumn column) =>
        hasHeader ? CellText.Shorten(column.Name) : $"{column.Label}: {CellText.Quote(column.FirstCell)}";

    private sealed record Assignment(Setting Setting, InputColumn Column);
}
