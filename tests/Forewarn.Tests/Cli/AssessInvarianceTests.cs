using System.Globalization;

namespace Forewarn.Tests;

public sealed class AssessInvarianceTests
{
    private static readonly List<(int Source, int Target, int Time)> Contacts = Histories.RandomContacts(
        seed: 5,
        nodes: 700,
        links: 1100,
        snapshots: 5
    );

    public static TheoryData<string> Settings =>
        ["--method loyalty", "--method loyalty --sample 100 --transmission 0.5", "--sample 100"];

    [Theory]
    [MemberData(nameof(Settings))]
    public void Row_order_duplicates_and_threads_change_nothing(string settings)
    {
        (int, int, int)[] shuffled = [.. Contacts, .. Contacts.Take(900)];
        new Random(1).Shuffle(shuffled);

        Assert.Equal(Risks(Contacts, $"{settings} --threads 1"), Risks(shuffled, $"{settings} --threads 3"));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void Contacts_after_the_end_change_nothing(string settings)
    {
        var later = Histories
            .RandomContacts(seed: 6, nodes: 1000, links: 900, snapshots: 2)
            .Select(contact => contact with { Time = contact.Time + 5 });

        Assert.Equal(Risks(Contacts, $"{settings} --end 6"), Risks([.. Contacts, .. later], $"{settings} --end 6"));
    }

    [Fact]
    public void A_decimal_comma_locale_changes_nothing()
    {
        string expected = Risks(Contacts, "--threshold 0.25");
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, Risks(Contacts, "--threshold 0.25"));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    private static string Risks(IEnumerable<(int, int, int)> contacts, string settings)
    {
        using var sandbox = new Sandbox();
        ToolRun run = sandbox.Run([
            "assess",
            sandbox.Write("contacts.csv", Histories.AsCsv(contacts)),
            "--index-case",
            "n0",
            .. settings.Split(' '),
        ]);
        Assert.True(run.Rows("risk.csv").Count > 100);
        return run.Text("risk.csv");
    }
}
