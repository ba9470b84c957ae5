using System.Globalization;

namespace Forewarn.Tests;

/// <summary>
/// A dealer sold to the farm 'case' and to its sibling. An unrelated market trades with thirty farms every few days.
/// The records end on 20 March, a week before today.
/// </summary>
internal sealed class DealerCase : IDisposable
{
    public const string Today = "2024-03-27";

    public DealerCase()
    {
        Rows =
        [
            "breeder,dealer,2024-03-05",
            "dealer,case,2024-03-10",
            "dealer,sibling,2024-03-11",
            "case,buyer,2024-03-18",
        ];
        for (int day = 0; day < 200; day++)
        {
            string date = new DateOnly(2024, 3, 20).AddDays(-day).ToString("O", CultureInfo.InvariantCulture);
            Rows.Add($"farm-{day % 30},market,{date}");
            Rows.Add($"market,farm-{day * 7 % 30},{date}");
            if (day > 40 && day % 10 == 0)
            {
                Rows.AddRange($"dealer,sibling,{date}", $"case,buyer,{date}", $"dealer,regular,{date}");
            }
        }
    }

    public Sandbox Sandbox { get; } = new();

    public List<string> Rows { get; }

    /// <summary>The results follow the header node,date,result,infected_since,isolated.</summary>
    public ToolRun Run(string[] results, params string[] options)
    {
        string contacts = Sandbox.Write("moves.csv", string.Join('\n', ["source,target,date", .. Rows]));
        IEnumerable<string> padded = results.Select(row => row + new string(',', 5 - row.Split(',').Length));
        string cases = Sandbox.Write(
            "cases.csv",
            string.Join('\n', ["node,date,result,infected_since,isolated", .. padded])
        );
        return Sandbox.Run(["investigate", contacts, "--cases", cases, .. options]);
    }

    /// <summary>By node, a column of risk.csv when 'case' is positive today beside these results.</summary>
    public Dictionary<string, double> Risks(string column, string[] results, params string[] options) =>
        Run([$"case,{Today},positive", .. results], options)
            .Rows("risk.csv")
            .ToDictionary(row => row["node"], row => double.Parse(row[column], CultureInfo.InvariantCulture));

    public void Dispose() => Sandbox.Dispose();
}
