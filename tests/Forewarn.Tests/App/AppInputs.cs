using System.Globalization;

namespace Forewarn.Tests;

/// <summary>A small invented registry. No day of a month is past the 12th, so day and month can be mistaken.</summary>
internal static class AppInputs
{
    public const string Today = "2024-06-14";
    public const string MarkupId = "<img src=x onerror=alert(1)>";
    public const string FormulaId = "=1+1";

    private static readonly string[] Ids =
    [
        .. Enumerable.Range(1, 27).Select(farm => Invariant($"farm-{farm:00}")),
        "007",
        MarkupId,
        FormulaId,
    ];

    public static string Holdings { get; } =
        "id,name,type,longitude,latitude\n" + string.Concat(Ids.Select(HoldingRow));

    public static string Movements(string dateFormat, char delimiter)
    {
        var random = new Random(5);
        List<string> rows = [string.Join(delimiter, "from", "to", "date")];
        void Add(string seller, string buyer, int month, int day)
        {
            string date = new DateTime(2024, month, day).ToString(dateFormat, CultureInfo.InvariantCulture);
            rows.Add(string.Join(delimiter, seller, buyer, date));
        }

        for (int month = 1; month <= 6; month++)
        {
            for (int move = 0; move < 60; move++)
            {
                int seller = move % Ids.Length;
                int buyer = (seller + 1 + random.Next(3)) % Ids.Length;
                Add(Ids[seller], Ids[buyer], month, 1 + random.Next(12));
            }
        }

        // Two farms each have one buyer that is clearly at risk.
        for (int day = 5; day <= 12; day++)
        {
            Add("farm-01", "farm-02", 6, day);
            Add("farm-27", MarkupId, 6, day);
        }

        return string.Join('\n', rows) + "\n";
    }

    private static string HoldingRow(string id, int at)
    {
        string name = at == 4 ? "Ferme Hélène" : Invariant($"Keeper {at}");
        return Invariant($"{id},{name},cattle,{9 + at % 6 * 0.1:0.0},{45 + at / 6 * 0.1:0.0}\n");
    }
}
