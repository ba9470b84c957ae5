using System.Text.Json.Nodes;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>
/// Keeps the contacts and holdings of an investigation, so that each new result need not read them again. It reads them
/// anew when a file, or a setting for reading, changes. It serves one request at a time.
/// </summary>
public sealed class InvestigationCache
{
    private string? key;
    private Reading? reading;
    private Groundwork? groundwork;

    /// <summary>What was last read, if anything.</summary>
    internal ContactInput? Input => reading?.Input;

    /// <summary>Keeps only the files and their sorted contacts.</summary>
    internal void ForgetGroundwork() => groundwork = groundwork is null ? null : new Groundwork(groundwork.Population);

    /// <summary>Gives the run the input and its account, whether they are read now or were before.</summary>
    internal ContactInput Load(WorkflowRun run, ContactSource source, Window? length)
    {
        string wanted = KeyOf(source, length);
        if (reading is null || wanted != key)
        {
            reading = null;
            groundwork = null;
            reading = Read(run, source, length);
            key = wanted;
            return reading.Input;
        }

        source.RecordIn(run);
        run.Tell(reading.Account);
        run.Warn(reading.Warnings);
        run.Inputs.AddRange(reading.Paths);
        run.Attributes = reading.Attributes;
        run.InputTimes = reading.InputTimes;
        run.Summary["input"] = reading.Summary?.DeepClone();
        return reading.Input;
    }

    internal Groundwork GroundworkOf(
        WorkflowRun run,
        ContactInput input,
        ContactSource source,
        bool isUndated,
        double[]? sizes
    )
    {
        // A list of cases may have added holdings to the input that was loaded.
        if (groundwork?.Population.Contacts.Nodes != input.Contacts.Nodes)
        {
            groundwork = null;
        }

        if (
            groundwork?.Population.IsUndated != isUndated
            || !(groundwork.Population.Sizes ?? []).SequenceEqual(sizes ?? [])
        )
        {
            LinkedContacts contacts = groundwork?.Population.Contacts ?? new LinkedContacts(input.Contacts, run.Work);
            groundwork = new Groundwork(
                new Population(contacts, source.Undirected)
                {
                    Attributes = run.Attributes,
                    IsUndated = isUndated,
                    Sizes = sizes,
                }
            );
        }

        return groundwork;
    }

    private static Reading Read(WorkflowRun run, ContactSource source, Window? length)
    {
        int accountBefore = run.Account.Count;
        int warningsBefore = run.Warnings.Count;
        int pathsBefore = run.Inputs.Count;
        var input = new ContactInput(run, source, length, everyHolding: true);
        input.WarnOfStrayTimes(run);
        return new Reading(
            input,
            [.. run.Account.Skip(accountBefore)],
            [.. run.Warnings.Skip(warningsBefore)],
            [.. run.Inputs.Skip(pathsBefore)],
            run.Attributes,
            run.InputTimes,
            run.Summary["input"]?.DeepClone()
        );
    }

    private static string KeyOf(ContactSource source, Window? length)
    {
        var settings = new WorkflowRun("", 0, 1, new FrontEnd(), CancellationToken.None);
        source.RecordIn(settings);
        IEnumerable<string> paths = source
            .Paths.SelectMany(InputPaths.Matching)
            .Append(source.Attributes)
            .Append(source.Exclude)
            .OfType<string>();
        IEnumerable<string> stamps = paths.Select(path =>
            File.Exists(path)
                ? Invariant($"{path} {new FileInfo(path).Length} {File.GetLastWriteTimeUtc(path).Ticks}")
                : path
        );
        return string.Join('\n', [settings.Options.ToJsonString(), $"{length is { NeedsDates: false }}", .. stamps]);
    }

    private sealed record Reading(
        ContactInput Input,
        string[] Account,
        string[] Warnings,
        string[] Paths,
        NodeAttributes Attributes,
        Func<TimeKind> InputTimes,
        JsonNode? Summary
    );
}
