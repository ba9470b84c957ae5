namespace Forewarn.Serving;

/// <summary>Puts messages in the page's terms: its labels, and the user's names for their files.</summary>
internal sealed class PageWording(CaseFolder folder, CaseSetup setup)
{
    public string Of(string message)
    {
        message = Setting.Reword(message, Fields.NameOf);
        foreach (CaseFile file in setup.Files)
        {
            message = message
                .Replace(folder.PathOf(file), file.Name, StringComparison.Ordinal)
                .Replace(file.Stored, file.Name, StringComparison.Ordinal);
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
            _ when Disk.IsFault(error) => new Problem(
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
                question.Choices.Count > 0 && Fields.Find(group, question.Setting.Name) is not null
            )
                ?? [],
        ];
        InputQuestion? next = questions.MinBy(question => setup.ValuesOf(group, question.Setting.Name).Count());
        return Of(error) with
        {
            Question = next is null ? null : new OpenQuestion(Of(next.Text), next.Setting.Name, next.Choices),
        };
    }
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
