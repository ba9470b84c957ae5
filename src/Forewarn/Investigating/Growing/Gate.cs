namespace Forewarn;

/// <summary>
/// Nodes whose infection a growing outbreak holds back, so that one more transmission to them can be forced. They are a
/// case, or its suppliers.
/// </summary>
internal sealed class Gate
{
    /// <summary>A case with more is exposed to most outbreaks, and needs no help.</summary>
    private const int MostSuppliers = 40;

    private readonly Dictionary<int, Supply> supplies;

    private Gate(int number, NodeEvidence known, Dictionary<int, Supply> supplies)
    {
        Number = number;
        Case = known;
        this.supplies = supplies;
        Nodes = IsCase ? [known.Node] : [.. supplies.Keys];
        MostWorth = IsCase ? 1 : supplies.Values.Max(supply => supply.WorthFrom(0));
    }

    /// <summary>Its place among all. Those of the cases come first, in their order.</summary>
    public int Number { get; }

    public NodeEvidence Case { get; }

    public bool IsCase => supplies.Count == 0;

    public int[] Nodes { get; }

    public double MostWorth { get; }

    /// <summary>A node is behind one gate at most.</summary>
    public static Gate[] Of(OutbreakModel model)
    {
        List<NodeEvidence> cases = model.Evidence.Cases;
        List<Gate> gates = [.. cases.Select((known, number) => new Gate(number, known, []))];
        var suppliersByCase = cases
            .Select(known => SuppliesTo(known, model))
            .Where(supplies => supplies.Count <= MostSuppliers)
            .SelectMany(supplies => supplies)
            .GroupBy(supply => supply.Supplier, (_, supplies) => supplies.MaxBy(supply => supply.WorthFrom(0))!)
            .GroupBy(supply => supply.Case);
        foreach (var supplies in suppliersByCase)
        {
            gates.Add(new Gate(gates.Count, supplies.Key, supplies.ToDictionary(supply => supply.Supplier)));
        }

        return [.. gates];
    }

    /// <summary>
    /// About the chance that a transmission leads to the case in time, at the usual strengths. It only steers the
    /// forcing, which the weights allow for. It is 0 for one that does not come to this gate.
    /// </summary>
    public double WorthOf(in Transmission transmission)
    {
        if (transmission.Time > Case.InfectedBy)
        {
            return 0;
        }

        if (IsCase)
        {
            return transmission.Receiver == Case.Node ? 1 : 0;
        }

        if (transmission.Route == Route.Local || !supplies.TryGetValue(transmission.Receiver, out Supply? supply))
        {
            return 0;
        }

        // On average, an unrecorded transmission comes halfway through the steps without records.
        return transmission.Route == Route.Recorded ? supply.WorthFrom(transmission.Time) : supply.Unrecorded / 2;
    }

    private static List<Supply> SuppliesTo(NodeEvidence known, OutbreakModel model)
    {
        Strengths usual = model.Prior.Start;
        Dictionary<int, Supply> supplies = [];
        Supply From(int supplier)
        {
            supplies.TryAdd(supplier, new Supply(supplier, known));
            return supplies[supplier];
        }

        foreach (RecordedRoute.Contact contact in model.Recorded.ReceivedBy(known.Node))
        {
            if (contact.Time <= known.InfectedBy)
            {
                From(contact.Sender).Recorded.Add((contact.Time, usual.ChanceOf(contact.Weight)));
            }
        }

        if (model.Missing is UnrecordedSpell missing)
        {
            double steps = usual.UnrecordedScale * missing.Weights.Sum(0, (int)known.InfectedBy + 1);
            foreach (int link in missing.Links.ByReceiver[known.Node])
            {
                From(missing.Links.Senders[link]).Unrecorded += steps * missing.RateOn(link);
            }
        }

        return [.. supplies.Values.Where(supply => !model.Evidence.IsCase(supply.Supplier) && supply.WorthFrom(0) > 0)];
    }

    /// <summary>What a supplier would transmit to a case.</summary>
    private sealed class Supply(int supplier, NodeEvidence known)
    {
        public int Supplier => supplier;

        public NodeEvidence Case => known;

        public List<(double Time, double Chance)> Recorded { get; } = [];

        public double Unrecorded { get; set; }

        public double WorthFrom(double time)
        {
            double worth = Unrecorded;
            foreach (var contact in Recorded)
            {
                worth += contact.Time >= time ? contact.Chance : 0;
            }

            return Math.Min(1, worth);
        }
    }
}
