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

    /// <summary>What looks wrong in the data, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal IReadOnlyList<FileAccount> Files { get; init; } = [];
}
