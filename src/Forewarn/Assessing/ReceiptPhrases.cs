namespace Forewarn;

/// <summary>
/// Words when a node last received. Time is counted back from the forecast while the snapshots run up to it without a
/// break. Otherwise such a count could be untrue of the records that were dropped, and dates are given.
/// </summary>
internal sealed class ReceiptPhrases
{
    // In windows.
    private const double Recently = 0.25;

    private readonly History history;
    private readonly bool isUnbroken;
    private readonly Dictionary<int, double> lastUnused;
    private readonly string received;

    public ReceiptPhrases(History history)
    {
        this.history = history;
        isUnbroken = history.Dropped.All(gap => gap.Start.Value < history.Snapshots[0].Start.Value);
        lastUnused = history.Unused.LastReceipts();
        received = history.IsUndirected ? "had a contact" : "received";
        Period = history.Window.ToString() switch
        {
            "1y" => "year",
            "1mo" => "month",
            "1w" => "week",
            _ => "window",
        };
        bool endsWithRecords = history.Dropped.All(gap => gap.Start.Value < history.Latest.Start.Value);
        string undated = Period == "window" ? "in the last window" : $"last {Period}";
        LastPeriod = endsWithRecords ? undated : $"in the {Period} from {history.Latest.Start}";
    }

    /// <summary>What a window is called, such as "year".</summary>
    public string Period { get; }

    /// <summary>The time of the latest snapshot, such as "last year".</summary>
    public string LastPeriod { get; }

    /// <summary>Whether any record names the node as a target, in a snapshot or not.</summary>
    public bool EverReceived(int node) =>
        (history.Roles[node] & Snapshot.TargetRole) != 0
        || history.Unused.ReceivedBeforeSnapshots(node)
        || lastUnused.ContainsKey(node);

    /// <param name="node">The node.</param>
    /// <param name="gap">The snapshots since it last received in one.</param>
    /// <param name="inItsFavour">Whether to say what it did, as opposed to what it did not.</param>
    public string LastReceipt(int node, float gap, bool inItsFavour)
    {
        if (!isUnbroken)
        {
            return Dated(node);
        }

        bool undirected = history.IsUndirected;
        return gap switch
        {
            _ when gap < Recently => $"{received} recently",
            < 1 => $"last {(undirected ? "contact" : "received")} earlier in the {Period}",
            < NodeActivity.LongestGap when inItsFavour =>
                $"{received} within the last {Words.Count((int)gap + 1, Period)}",
            _ => $"{(undirected ? "no contact" : "received nothing")} for {Words.Count((int)gap, Period)}",
        };
    }

    private string Dated(int node)
    {
        Snapshot? snapshot = history.Snapshots.LastOrDefault(candidate => candidate.Incoming.Degree(node) > 0);
        if (lastUnused.TryGetValue(node, out double time) && (snapshot is null || time > snapshot.Start.Value))
        {
            var moment = new Moment(time, history.Latest.End.IsDate);
            return $"last {received} {(moment.IsDate ? "on" : "at")} {moment}, which the forecast does not count";
        }

        if (snapshot is not null)
        {
            return $"last {received} in the {Period} from {snapshot.Start}";
        }

        return history.Unused.ReceivedBeforeSnapshots(node)
            ? $"last {received} before {history.Snapshots[0].Start}"
            : "received nothing in these records";
    }
}
