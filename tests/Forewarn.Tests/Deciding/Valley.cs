using System.Globalization;

namespace Forewarn.Tests;

/// <summary>
/// Sixteen holdings along a valley, a kilometre apart, of which every fourth keeps pigs. The first is the case: three
/// lie in its protection zone, and seven more in its surveillance zone.
/// </summary>
internal sealed class Valley : IDisposable
{
    public const string Case = "h00,2025-03-02,positive,2025-03-01,2025-03-04,2025-03-05";

    public Sandbox Sandbox { get; } = new();

    public static double Number(Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <summary>The results follow the header node,date,result,suspected,removed,cleaned.</summary>
    public ToolRun Run(string command, string[] results, string today, params string[] options)
    {
        IEnumerable<string> holdings = Enumerable
            .Range(0, 16)
            .Select(place =>
                $"h{place:00},{300_000 + (990 * place)},500000,{(place % 4 == 3 ? "pigs" : "cattle")},100"
            );
        IEnumerable<string> padded = results.Select(row => row + new string(',', 6 - row.Split(',').Length));
        return Sandbox.Run([
            command,
            "--attributes",
            Sandbox.Write("holdings.csv", string.Join('\n', ["id,x,y,type,animals", .. holdings])),
            "--cases",
            Sandbox.Write("cases.csv", string.Join('\n', ["node,date,result,suspected,removed,cleaned", .. padded])),
            "--today",
            today,
            .. options,
        ]);
    }

    public void Dispose() => Sandbox.Dispose();
}
