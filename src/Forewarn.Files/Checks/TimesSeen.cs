namespace Forewarn.Files;

/// <summary>The distinct times of the contacts, with how many have each and where it was first written.</summary>
internal sealed class TimesSeen
{
    private readonly List<(ColumnValues Column, double[] Values, int[] Counts)> columns = [];

    /// <summary>Adds one batch's counts, with the numbers that its cells have in the column.</summary>
    public void Add(ColumnValues column, double[] values, int[] numbers, int[] counts)
    {
        if (columns.Count == 0 || !ReferenceEquals(columns[^1].Column, column))
        {
            columns.Add((column, values, new int[values.Length]));
        }

        int[] total = columns[^1].Counts;
        for (int i = 0; i < numbers.Length; i++)
        {
            total[numbers[i]] += counts[i];
        }
    }

    /// <summary>The times in [start, end) in ascending order, each with its number of contacts.</summary>
    public (double[] Times, int[] Counts) Between(double start, double end)
    {
        var times = new double[columns.Sum(column => column.Values.Length)];
        var counts = new int[times.Length];
        int found = 0;
        bool ascending = true;
        foreach (var (_, values, perValue) in columns)
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (perValue[i] > 0 && values[i] >= start && values[i] < end)
                {
                    ascending &= found == 0 || times[found - 1] <= values[i];
                    times[found] = values[i];
                    counts[found] = perValue[i];
                    found++;
                }
            }
        }

        Array.Resize(ref times, found);
        Array.Resize(ref counts, found);
        if (!ascending)
        {
            Array.Sort(times, counts);
        }

        return (times, counts);
    }

    /// <summary>The file, line, column and text of a time that was seen.</summary>
    public string Place(double time) =>
        columns
            .Where(column => column.Values.Contains(time))
            .Select(column => column.Column.Place(Array.IndexOf(column.Values, time)))
            .First();
}
