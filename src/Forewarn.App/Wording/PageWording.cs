using System.Text.RegularExpressions;

namespace Forewarn.Serving;

/// <summary>Puts messages in the page's terms: its labels, and the user's names for their files.</summary>
internal sealed partial class PageWording(CaseFolder folder, CaseSetup setup)
{
    public string Of(string message)
    {
        message = WithoutUnusableAdvice(Setting.Reword(message, Fields.NameOf));
        message = QuotedOrJargon()
            .Replace(message, match => match.Groups["word"].Success ? PlainWord(match.Value) : match.Value);
        message = CaseList().Replace(message, "the record");
        message = PolicyFields.Reword(message);
        foreach (CaseFile file in setup.Files.Concat(setup.Waiting))
        {
            message = message.Replace(folder.PathOf(file), file.Stored, StringComparison.Ordinal);
            message = Regex.Replace(message, Regex.Escape(file.Stored) + @"(?<copy>-[0-9a-f]{12}\.parquet)?", match =>
                match.Groups["copy"].Success ? $"the plain copy of {file.Name}" : file.Name
            );
        }

        return message;
    }

    public string[] Of(IEnumerable<string> messages) => [.. messages.Select(Of)];

    public Problem Of(Exception error) =>
        error switch
        {
            ForewarnException known => new Problem(Of(known.Message))
            {
                Settings = [.. known.Settings.Select(setting => setting.Name)],
            },
            OutOfMemoryException => new Problem(
                "There is not enough memory for these data. Close other programs, or use fewer years of movements."
            ),
            _ when DurableFile.IsFailure(error) => new Problem(
                $"A file of the case could not be used: {Of(error.Message)} "
                    + "Check that the disk is connected and has room, and try again."
            ),
            _ => new Problem(
                "This is a fault in Forewarn, not in your data. Your entries are safe. Please report the details."
            )
            {
                Trace = error.ToString(),
            },
        };

    /// <summary>The same, with the first question that a setting of the group can settle and has not yet.</summary>
    public Problem Of(Exception error, SettingGroup group)
    {
        InputQuestion[] questions =
        [
            .. (error as ForewarnException)?.Questions.Where(question =>
                question.Choices.Count > 0 && Fields.Find(setup, group, question.Setting.Name) is not null
            )
                ?? [],
        ];
        InputQuestion? next = questions.MinBy(question => setup.ValuesOf(group, question.Setting.Name).Count());
        return Of(error) with
        {
            Question = next is null ? null : new OpenQuestion(Of(next.Text), next.Setting.Name, next.Choices),
        };
    }

    // The first sentence says what is wrong. A later one that names a setting which the page lacks is of no use here.
    private static string WithoutUnusableAdvice(string message)
    {
        string[] sentences = SentenceEnd().Split(message);
        IEnumerable<string> usable = sentences
            .Skip(1)
            .Where(sentence => !sentence.Contains(Fields.Lacking, StringComparison.Ordinal));
        return string.Join(' ', usable.Prepend(sentences[0]));
    }

    private static string PlainWord(string word) =>
        word.Replace("node", "holding", StringComparison.Ordinal)
            .Replace("Node", "Holding", StringComparison.Ordinal)
            .Replace("snapshot", "period", StringComparison.Ordinal)
            .Replace("Snapshot", "Period", StringComparison.Ordinal);

    // Text in quotes is the user's own, and so is a word that is part of an id.
    [GeneratedRegex(@"(?<!\w)'[^']*'(?!\w)|(?<![\w/.-])(?<word>[Nn]ode|[Ss]napshot)s?(?![\w/-]|\.\w)")]
    private static partial Regex QuotedOrJargon();

    [GeneratedRegex(@"'?cases-[0-9a-f]{12}\.csv'?(,? line [\d,]*\d)?")]
    private static partial Regex CaseList();

    [GeneratedRegex(@"(?<=[.?]) ")]
    private static partial Regex SentenceEnd();
}

/// <summary>A failure, with its cause and remedy.</summary>
internal sealed record Problem(string Message)
{
    /// <summary>The names of the settings that would help.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    public OpenQuestion? Question { get; init; }

    /// <summary>For a fault in Forewarn itself, where it arose.</summary>
    public string? Trace { get; init; }
}

/// <summary>What the user can settle by choosing.</summary>
internal sealed record OpenQuestion(string Text, string Setting, IReadOnlyList<InputChoice> Choices);
