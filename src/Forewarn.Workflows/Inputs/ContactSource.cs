using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>The contact files, how to read them, and the files that are about their nodes.</summary>
public sealed record ContactSource
{
    /// <summary>Names the files. A name may hold *, and - is standard input.</summary>
    public ContactSource(params IReadOnlyList<string> paths) => Paths = paths;

    /// <summary>The settings that <see cref="With"/> takes.</summary>
    public static IReadOnlyList<Setting> Settings { get; } =
    [Setting.Undirected, Setting.Exclude, Setting.Attributes, .. ReadOptions.Settings];

    /// <summary>The files, which are read as one history.</summary>
    public IReadOnlyList<string> Paths { get; init; }

    /// <summary>How to read them. The request's number of threads replaces the one here.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>Whether a contact transmits both ways.</summary>
    public bool Undirected { get; init; }

    /// <summary>A file of ids to remove, such as slaughterhouses.</summary>
    public string? Exclude { get; init; }

    /// <summary>A table about the nodes, such as their type, region and coordinates, to join to the results.</summary>
    public string? Attributes { get; init; }

    /// <summary>What the path - reads, when it is not the process's own standard input.</summary>
    public Stream? StandardInput { get; init; }

    /// <summary>
    /// A copy with one setting changed, as when the user answers an <see cref="InputQuestion"/>. A switch takes
    /// <c>true</c> or <c>false</c>, a setting that can be repeated gains the value, and null clears any setting.
    /// </summary>
    /// <exception cref="ArgumentException">The setting is none of <see cref="Settings"/>.</exception>
    public ContactSource With(Setting setting, string? value) =>
        setting.Name switch
        {
            "undirected" => this with { Undirected = ReadOptions.IsOn(setting, value) },
            "exclude" => this with { Exclude = value },
            "attributes" => this with { Attributes = value },
            _ => this with { Reading = Reading.With(setting, value) },
        };

    internal void RecordIn(WorkflowRun run)
    {
        run.Record(Setting.Source, Reading.Source);
        run.Record(Setting.Target, Reading.Target);
        run.Record(Setting.Time, Reading.Time);
        run.Record(Setting.Weight, Reading.Weight);
        run.Record(Setting.Undirected, Undirected);
        run.Record(Setting.Exclude, Exclude);
        run.Record(Setting.Attributes, Attributes);
        run.Record(Setting.Delimiter, Reading.Delimiter);
        run.Record(Setting.Encoding, Reading.Encoding);
        run.Record(Setting.DateFormat, Reading.DateFormat);
        run.Record(Setting.Decimal, Reading.DecimalMark);
        run.Record(Setting.Sheet, Reading.Sheet);
        run.Record(Setting.SkipBadRows, Reading.SkipBadRows);
        run.RecordIfSet(Setting.Subject, Reading.Subject);
        run.RecordIfSet(Setting.Place, Reading.Place);
        run.RecordIfSet(Setting.Until, Reading.Until);
        run.RecordIfSet(Setting.Where, Reading.Where);
        run.RecordIfSet(Setting.MissingId, Reading.MissingIds);
        run.RecordIfSet(Setting.Id, Reading.Id);
        run.RecordIfSet(Setting.ListId, Reading.ListId);
        run.RecordIfSet(Setting.Type, Reading.Type);
        run.RecordIfSet(Setting.Region, Reading.Region);
        run.RecordIfSet(Setting.X, Reading.X);
        run.RecordIfSet(Setting.Y, Reading.Y);
        run.RecordIfSet(Setting.GridUnit, Reading.GridUnit);
    }
}
