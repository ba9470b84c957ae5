using System.Globalization;
using Forewarn.Files;

namespace Forewarn.Tests;

public sealed class PseudonymiseTests : IDisposable
{
    private const string FixedKey = "forewarn-key-1 000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f\n";

    private static readonly string Movements = Fixture.PathOf("results/movements.csv");
    private static readonly string Holdings = Fixture.PathOf("results/holdings.csv");
    private static readonly string Cases = Fixture.PathOf("results/plain.csv");

    private readonly Sandbox sandbox = new();

    private string Key => sandbox.PathOf("secret.key");

    public void Dispose() => sandbox.Dispose();

    // Computed with Python's hmac. Exports of earlier releases depend on it.
    [Fact]
    public void A_key_gives_the_pseudonym_that_it_always_gave() =>
        Assert.Equal("p-tpztxjvknhcrnmlb", PseudonymKey.Read(sandbox.Write("secret.key", FixedKey)).PseudonymOf("H01"));

    [Fact]
    public void No_id_or_name_goes_out()
    {
        string moves = sandbox.Write(
            "UK101-moves.csv",
            """
            Export for Alder Farm
            from;to;date;haulier;via
            UK101;UK202;2025-03-01;Birch Ltd;UK303
            UK202;UK303;2025-03-02;Birch Ltd;
            UK303;UK101;ask Cedar;Birch Ltd;
            ;;Signed by Cedar;;
            """
        );
        string holdings = sandbox.Write(
            "holdings.csv",
            "id,name,type,lon,lat\nUK101,Alder Farm,farm,9.1234,45.1\nUK404,Elm,market,9.2,45.2"
        );
        string cases = sandbox.Write(
            "cases.csv",
            "holding,date,result,vet\nUK101,2025-03-05,Alder sick,Dr Fir\nUK505,2025-03-06,clear,Dr Fir"
        );
        string stock = sandbox.Write("stock.csv", "farm_id,date_start,date_end,owner\nUK202,2025-01-01,,Hazel");
        string culls = sandbox.Write("culls.csv", "node,date,owner\nUK303,2025-03-07,Hazel");

        ToolRun run = Shared(
            "a",
            moves,
            holdings,
            cases,
            stock,
            "--culls",
            culls,
            "--keep",
            "via",
            "--skip-bad-rows",
            "--positive",
            "Alder sick",
            "--negative",
            "clear"
        );

        string all = string.Join(
            '\n',
            Directory.GetFiles(run.Succeeded().Folder).Select(file => Path.GetFileName(file) + File.ReadAllText(file))
        );
        Assert.All("UK Alder Birch Cedar Elm Fir Hazel 9.1234".Split(' '), secret =>
            Assert.DoesNotContain(secret, all, StringComparison.Ordinal)
        );
        PseudonymKey key = PseudonymKey.Read(Key);
        Assert.Equal([key.PseudonymOf("UK303"), ""], run.Rows("contacts.csv").Select(row => row["via"]));
        Assert.Equal(
            "negative",
            run.Rows("cases.csv").Single(row => row["node"] == key.PseudonymOf("UK505"))["result"]
        );
        Assert.Equal($"node,from,to\n{key.PseudonymOf("UK202")},2025-01-01,\n", run.Text("stock.csv"));
        Assert.Equal($"node,date\n{key.PseudonymOf("UK303")},2025-03-07\n", run.Text("culls.csv"));
        Assert.Equal(["id", "type"], run.Rows("holdings.csv")[0].Keys);
    }

    [Fact]
    public void A_later_export_has_the_same_pseudonyms_and_places()
    {
        ToolRun first = Shared("a", Movements, Holdings, Cases, "--blur", "2");
        string key = File.ReadAllText(Key);

        Assert.Equal(first.Text("holdings.csv"), Shared("b", Holdings, "--blur", "2").Text("holdings.csv"));
        Assert.Equal(first.Text("plain.csv"), Shared("c", "--cases", Cases).Text("plain.csv"));
        Assert.Equal(key, File.ReadAllText(Key));
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Key));
        }
    }

    [Theory]
    [InlineData("longitude,latitude", 9.5, 60.5)]
    [InlineData("easting,northing", 400_000, 500_000)]
    public void Places_spread_evenly_over_their_disc(string axes, double x, double y)
    {
        sandbox.Write("secret.key", FixedKey);
        string rows = string.Concat(Enumerable.Range(0, 400).Select(i => Invariant($"F{i},{x},{y}\n")));
        string[] names = axes.Split(',');

        (double, double)?[] places =
        [
            (x, y),
            .. Shared("a", "--attributes", sandbox.Write("farms.csv", $"id,{axes}\n{rows}"), "--blur", "2")
                .Rows("farms.csv")
                .Select(row => (Number(row[names[0]]), Number(row[names[1]]))),
        ];

        var geography = new Geography(places, areDegrees: x < 180, Enumerable.Range(0, places.Length));
        double[] distances = [.. Enumerable.Range(1, 400).Select(node => geography.Distance(0, node))];
        Assert.InRange(distances.Max(), 1.9, 2.02);
        Assert.InRange(distances.Count(km => km < 1), 70, 130);
    }

    [Fact]
    public void Tracing_the_copies_and_mapping_back_gives_the_same_chains()
    {
        string copy = Path.Combine(Shared("a", Movements).Succeeded().Folder, "movements.csv");
        string index = PseudonymKey.Read(Key).PseudonymOf("H01");

        ToolRun original = sandbox.Run("trace", Movements, "--index-case", "H01", "--out", sandbox.PathOf("plain"));
        ToolRun theirs = sandbox
            .Run("trace", copy, "--index-case", index, "--out", sandbox.PathOf("theirs"))
            .Succeeded();
        ToolRun restored = Shared("back", Path.Combine(theirs.Folder, "chains.csv"), "--restore", Holdings);

        Assert.True(original.Rows("chains.csv").Count > 5);
        Assert.Equal(original.Text("chains.csv").Split('\n').Order(), restored.Text("chains.csv").Split('\n').Order());
    }

    [Fact]
    public void Investigating_the_copies_gives_the_same_risks()
    {
        sandbox.Write("secret.key", FixedKey);
        string shared = Shared("a", Movements, Holdings, Cases, "--blur", "0").Succeeded().Folder;
        Dictionary<string, double> Risks(string folder, Func<string, string> idOf) =>
            sandbox
                .Run(
                    "investigate",
                    Path.Combine(folder, "movements.csv"),
                    "--attributes",
                    Path.Combine(folder, "holdings.csv"),
                    "--cases",
                    Path.Combine(folder, "plain.csv")
                )
                .Rows("risk.csv")
                .ToDictionary(row => idOf(row["node"]), row => Number(row["risk_now"]));

        Dictionary<string, double> original = Risks(
            Path.GetDirectoryName(Movements)!,
            PseudonymKey.Read(Key).PseudonymOf
        );
        Dictionary<string, double> theirs = Risks(shared, id => id);

        Assert.True(original.Values.Max() - original.Values.Min() > 0.15);
        Assert.All(original, risk => Assert.Equal(risk.Value, theirs[risk.Key], 0.05));
    }

    [Fact]
    public void A_wrong_key_or_a_missing_column_changes_nothing()
    {
        Shared("a", Movements, "--keep", "species").Refused("No file has a column 'species'");
        Shared("a", Movements, "--source", "seller").Refused("no column 'seller'");
        Shared("a", Movements, "--blur", "1").Refused("--blur needs");
        Shared(".", Movements).Refused("in the folder that you share");
        Assert.Empty(Directory.GetFileSystemEntries(sandbox.Root));

        ToolRun first = Shared("a", Movements);
        string copy = first.Text("movements.csv");
        sandbox.Write("secret.key", FixedKey);
        Shared("a", Movements).Refused("made with another key");
        Shared("b", Path.Combine(first.Folder, "movements.csv"), "--restore", Holdings)
            .Refused("is not the key of that export");
        sandbox.Write("secret.key", "my notes");
        Shared("b", Movements).Refused("is not a key");
        Assert.Equal("my notes", File.ReadAllText(Key));
        Assert.Equal(copy, first.Text("movements.csv"));
        Assert.False(Path.Exists(sandbox.PathOf("b")));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private ToolRun Shared(string folder, params string[] args) =>
        sandbox.Run(["pseudonymise", .. args, "--key", Key, "--out", sandbox.PathOf(folder)]);
}
