namespace Forewarn.Files;

/// <summary>The contacts in some files, with an account of how they were read.</summary>
public sealed class ReadResult
{
    internal ReadResult(ContactLog contacts) => Contacts = contacts;

    /// <summary>The contacts.</summary>
    public ContactLog Contacts { get; }

    /// <summary>The number of data rows, used or skipped.</summary>
    public long Rows { get; internal init; }

    /// <summary>The number of rows skipped for each reason.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; internal init; } = new Dictionary<string, long>();

    /// <summary>
    /// What looks wrong in the data, in plain words. That includes times far from all others, which should be cut off
    /// with <see cref="SnapshotOptions.End"/>, and pairs that seem to have no direction.
    /// </summary>
    public IReadOnlyList<string> Warnings =>
        field ??= [
            .. RowWarnings,
            .. OneWayWarning is null ? Array.Empty<string>() : [OneWayWarning],
            .. StrayTimes.Find(TimesSeen, Contacts).Select(stray => stray.Message),
        ];

    /// <summary>The warning that holds only if the contacts are taken in one direction.</summary>
    internal string? OneWayWarning { get; init; }

    /// <summary>The warnings that hold whatever period is looked at.</summary>
    internal IReadOnlyList<string> RowWarnings { get; init; } = [];

    internal IReadOnlyList<FileAccount> Files { get; init; } = [];

    internal IReadOnlyList<TableAccount> Tables { get; init; } = [];

    /// <summary>What was left unread, and how records became contacts.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether one row may stand for many contacts.</summary>
    internal bool HasLastingContacts { get; init; }

    internal TimeFormat TimeFormat { get; init; }

    /// <summary>Whether times come from a column, as opposed to the order of the files.</summary>
    internal bool IsTimed { get; init; }

    internal TimesSeen TimesSeen { get; init; } = new();
}
