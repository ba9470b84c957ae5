namespace Forewarn;

/// <summary>
/// The outbreak that a chain is at. It holds every transmission of every infected node, and a node is infected by the
/// first that reaches it while it is open. Those on the way to a case are pinned, and only a move changes them. The
/// rest are free: when one infects a node, that node's own are drawn from the model, so their density cancels, and a
/// change is judged by the findings alone. The work therefore follows the outbreak, and not the network.
/// </summary>
internal sealed class OutbreakState
{
    /// <summary>A change is given up when it has fallen so far short, since further infections only add to that.</summary>
    private const double HopelessShortfall = 8;

    private const int InfectionsBetweenChecks = 8;

    private readonly int[] causes;
    private readonly List<(int Node, int Cause)> earlierCauses = [];
    private readonly PriorityQueue<int, double> arrivals = new();
    private readonly Stack<int> curing = new();
    private readonly List<Transmission> drawn = [];
    private (Tally Tally, Rates Rates, double Findings) kept;

    public OutbreakState(OutbreakModel model, Rates rates, SeededRandom random)
    {
        Model = model;
        Rates = rates;
        Random = random;
        causes = new int[model.NodeCount];
        Pool = new TransmissionPool(model.NodeCount);
        Infected = new PackedNodes(model.NodeCount);
        Keep();
    }

    public OutbreakModel Model { get; }

    public SeededRandom Random { get; }

    public TransmissionPool Pool { get; }

    public PackedNodes Infected { get; }

    public Rates Rates { get; private set; }

    public Tally Tally { get; private set; }

    public Emitter Emitter => new(Model, Rates, Model.End, Random);

    /// <summary>The number of the transmission that infected a node, or 0.</summary>
    public int CauseOf(int node) => causes[node];

    /// <summary>That transmission, of an infected node.</summary>
    public ref readonly Transmission InfectionOf(int node) => ref Pool[causes[node]];

    public Spell SpellOf(int node) => Model.Evidence[node].SpellFrom(InfectionOf(node).Time);

    /// <summary>Of a transmission from the outside or from an infected node.</summary>
    public double RateOf(in Transmission sent) =>
        Rates.Of(sent, sent.Sender == Transmission.Outside ? default : SpellOf(sent.Sender));

    /// <summary>Whether it finds its receiver open, and not yet infected.</summary>
    public bool CanInfect(in Transmission sent) =>
        (causes[sent.Receiver] == 0 || sent.Time < InfectionOf(sent.Receiver).Time)
        && Model.Evidence[sent.Receiver].IsOpen(sent.Time);

    /// <summary>The tally must be that of the present infections under these rates.</summary>
    public void Use(Rates rates, Tally tally)
    {
        Rates = rates;
        Tally = tally;
    }

    /// <summary>What an infected node might have sent. It is valid until the state is next asked to draw.</summary>
    public List<Transmission> DrawFrom(int node, bool contactsOnly = false)
    {
        Spell spell = SpellOf(node);
        drawn.Clear();
        if (!contactsOnly)
        {
            Emitter.EmitLocal(node, spell, drawn);
        }

        Emitter.EmitContacts(node, spell, drawn);
        return drawn;
    }

    /// <summary>Adds a free transmission. It takes effect when the change is judged.</summary>
    public void Add(in Transmission transmission) => Expect(AddCounted(transmission, pinned: false));

    /// <summary>Removes a transmission, and every infection that came of it.</summary>
    public void Remove(int number)
    {
        int receiver = Pool[number].Receiver;
        RemoveCounted(number);
        if (causes[receiver] == number)
        {
            Cure(receiver);
        }
    }

    /// <summary>Removes a pinned transmission, but leaves its receiver as it is until it is pinned again or cured.</summary>
    public void Unpin(int node) => RemoveCounted(causes[node]);

    /// <summary>Makes this the cause of its receiver, which keeps any transmissions that it has.</summary>
    public void Pin(in Transmission transmission)
    {
        SetCause(transmission.Receiver, AddCounted(transmission, pinned: true));
        ExpectAllAt(transmission.Receiver);
    }

    /// <summary>
    /// Puts another transmission in the place of one, and changes no infection but its receiver's. A pinned one is the
    /// cause of its receiver, and a free one is if the old one was the cause of the same.
    /// </summary>
    public void Replace(int number, in Transmission transmission)
    {
        bool wasCause = causes[transmission.Receiver] == number;
        RemoveCounted(number);
        if (Pool.IsPinned(number))
        {
            Pin(transmission);
        }
        else if (wasCause)
        {
            SetCause(transmission.Receiver, AddCounted(transmission, pinned: false));
        }
        else
        {
            Add(transmission);
        }
    }

    /// <summary>Gives a node another cause, or none, and changes nothing else. It cannot be undone.</summary>
    public void Set(int node, Transmission? cause, bool pinned = false)
    {
        if (causes[node] != 0)
        {
            RemoveCounted(causes[node]);
        }

        SetCause(node, cause is Transmission transmission ? AddCounted(transmission, pinned) : 0);
        Pool.Keep();
        earlierCauses.Clear();
    }

    /// <summary>Undoes a node's infection and all that came of it. Other transmissions may infect them again.</summary>
    public void Cure(int first)
    {
        curing.Push(first);
        while (curing.TryPop(out int node))
        {
            SetCause(node, 0);
            ExpectAllAt(node);
            foreach (int number in Pool.SentBy(node, pinned: false))
            {
                RemoveCounted(number);
                if (causes[Pool[number].Receiver] == number)
                {
                    curing.Push(Pool[number].Receiver);
                }
            }
        }
    }

    /// <summary>Draws the transmissions of a node that has none.</summary>
    public void Spread(int node)
    {
        foreach (Transmission transmission in DrawFrom(node))
        {
            Add(transmission);
        }
    }

    /// <summary>Lets the changes take their course, and keeps or undoes them by the rule of Metropolis and Hastings.</summary>
    /// <param name="logRatio">The part of the logarithm of the acceptance ratio that is not the findings'.</param>
    /// <param name="pickedAmong">If the move picked one of the infected at random, how many there were.</param>
    /// <param name="spared">A node that must end up uninfected, or else there would be no way back.</param>
    public bool Judge(double logRatio, int pickedAmong = 0, int? spared = null)
    {
        double needed = kept.Findings - logRatio - Random.NextExponential();
        bool isPossible = TakeCourse(needed - HopelessShortfall) && !(spared is int node && causes[node] != 0);
        double picking = pickedAmong > 0 ? Math.Log((double)pickedAmong / Infected.Count) : 0;
        double findings = isPossible ? Model.LogOf(Tally) : double.NegativeInfinity;
        if (findings + picking > needed)
        {
            Keep(findings);
            return true;
        }

        Undo();
        return false;
    }

    /// <summary>Makes the present state the one that a rejected change goes back to.</summary>
    public void Keep() => Keep(Model.LogOf(Tally));

    /// <summary>A copy of the whole outbreak, for its density.</summary>
    public Outbreak Copy()
    {
        (int Node, Spell Spell)[] infected = Array.ConvertAll([.. Infected.Nodes], node => (node, SpellOf(node)));
        List<SentTransmission> sent = new(2 * infected.Length);
        foreach (var (node, spell) in infected.Append((Transmission.Outside, default)))
        {
            foreach (int number in Pool.SentBy(node))
            {
                sent.Add(new SentTransmission(Pool[number], spell, Pool.IsPinned(number)));
            }
        }

        return new Outbreak(infected, sent);
    }

    /// <summary>False when a free transmission would be the cause of a node that must have a pinned one.</summary>
    private bool TakeCourse(double leastFindings)
    {
        int infections = 0;
        while (arrivals.TryDequeue(out int number, out _))
        {
            int node = Pool[number].Receiver;
            if (!Pool.Holds(number) || !CanInfect(Pool[number]))
            {
                continue;
            }

            if (Model.Evidence[node].IsReported || (causes[node] != 0 && Pool.IsPinned(causes[node])))
            {
                return false;
            }

            if (causes[node] != 0)
            {
                Cure(node);
            }

            SetCause(node, number);
            Spread(node);
            infections++;
            if (infections % InfectionsBetweenChecks == 0 && Model.LogOf(Tally) < leastFindings)
            {
                return false;
            }
        }

        return true;
    }

    private void Expect(int number)
    {
        if (CanInfect(Pool[number]))
        {
            arrivals.Enqueue(number, Pool[number].Time);
        }
    }

    private void ExpectAllAt(int node)
    {
        foreach (int number in Pool.ReceivedBy(node))
        {
            Expect(number);
        }
    }

    private int AddCounted(in Transmission transmission, bool pinned)
    {
        CountUnknown(transmission, 1);
        return Pool.Add(transmission, pinned);
    }

    private void RemoveCounted(int number)
    {
        CountUnknown(Pool[number], -1);
        Pool.Remove(number);
    }

    private void CountUnknown(in Transmission transmission, int change)
    {
        if (transmission.Route == Route.Unknown)
        {
            Tally = Tally with { Unknown = Tally.Unknown + change };
        }
    }

    private void SetCause(int node, int cause)
    {
        if (causes[node] != 0)
        {
            Tally = Tally.Plus(Model.TallyOf(Rates.Course, node, InfectionOf(node).Step), times: -1);
        }

        if (cause != 0)
        {
            Tally = Tally.Plus(Model.TallyOf(Rates.Course, node, Pool[cause].Step));
        }

        earlierCauses.Add((node, causes[node]));
        Assign(node, cause);
    }

    private void Assign(int node, int cause)
    {
        if (causes[node] == 0 && cause != 0)
        {
            Infected.Add(node);
        }
        else if (causes[node] != 0 && cause == 0)
        {
            Infected.Remove(node);
        }

        causes[node] = cause;
    }

    private void Keep(double findings)
    {
        arrivals.Clear();
        kept = (Tally, Rates, findings);
        Pool.Keep();
        earlierCauses.Clear();
    }

    private void Undo()
    {
        for (int i = earlierCauses.Count - 1; i >= 0; i--)
        {
            Assign(earlierCauses[i].Node, earlierCauses[i].Cause);
        }

        Use(kept.Rates, kept.Tally);
        Pool.Undo();
        earlierCauses.Clear();
        arrivals.Clear();
    }
}
