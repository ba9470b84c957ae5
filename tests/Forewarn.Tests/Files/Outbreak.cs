using System.CommandLine;
using Forewarn.Cli;
using Forewarn.Workflows;

namespace Forewarn.Tests;

/// <summary>What an investigation's options and files say, read as the tool reads them but not analysed.</summary>
internal sealed class Outbreak
{
    private readonly WorkflowRun run = new("test", 1, 1, new FrontEnd { NameOf = OptionText.NameOf }, default);

    public Outbreak(params string[] args)
    {
        var today = new Option<string?>("--today");
        var crs = new Option<string?>("--crs");
        var command = new Command("read") { ReadingArguments.Contacts(required: false), today, crs };
        command.AddOptions([.. ReadingArguments.All, .. CaseArguments.Files, .. CaseArguments.Columns]);
        ParseResult parsed = command.Parse(args);
        Assert.Empty(parsed.Errors);
        InvestigateRequest request = new InvestigateRequest
        {
            Contacts = ReadingArguments.Bind(parsed),
            Today = parsed.GetValue(today),
            Crs = parsed.GetValue(crs),
        }.WithCases(parsed);
        var loaded = new ContactInput(run, request.Contacts, everyHolding: true);
        (Facts, ContactInput input) = OutbreakReading.Read(run, loaded, request);
        Contacts = input.Contacts;
    }

    public OutbreakFacts Facts { get; }

    public ContactLog Contacts { get; }

    public NodeAttributes Attributes => run.Attributes;

    public string Account => string.Join('\n', run.Account);

    public string Warnings => string.Join('\n', run.Warnings);

    /// <summary>The results and then the events, as in "H01+03-10 H05-03-14 H04:Removed:03-05".</summary>
    public string Spelled =>
        string.Join(
            " ",
            [
                .. Facts.Results.Select(one =>
                    $"{Contacts.Nodes[one.Node]}{(one.IsPositive ? '+' : '-')}{Day(one.Date)}"
                ),
                .. Facts.Events.Select(one => $"{Contacts.Nodes[one.Node]}:{one.Kind}:{Day(one.Date)}"),
            ]
        );

    /// <summary>Reads a line in which each word that names a fixture of a folder stands for its path.</summary>
    public static Outbreak Of(string folder, string line) =>
        new([
            .. line.Split(' ')
                .Select(word => Fixture.PathOf($"{folder}/{word}") is var path && File.Exists(path) ? path : word),
        ]);

    private static string Day(Moment date) => date.ToString().Replace("2025-", "", StringComparison.Ordinal);
}
