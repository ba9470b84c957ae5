using System.Runtime.CompilerServices;
using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>
/// One possible outbreak up to today: every transmission that its infected nodes make, needed or not, and the times of
/// infection that follow. What other nodes would transmit is drawn only when they become infected.
/// </summary>
/// <remarks>
/// A move calls <see cref="Remove"/> and <see cref="Force"/>, then <see cref="Spread"/>, and then <see cref="Keep"/> or
/// <see cref="Undo"/>. Its work follows the part of the outbreak that changes.
/// </remarks>
internal sealed class SampledOutbreak
{
    private const double Never = double.PositiveInfinity;

    private readonly OutbreakModel model;
    private readonly SeededRandom random;

    private readonly NodeSet isTouched;
    private readonly List<(int Node, double Time, int Cause)> touched = [];
    private readonly List<int> added = [];
    private readonly List<int> removed = [];
    private readonly List<int> forced = [];
    private readonly List<int> cutOff = [];
    private readonly List<Transmission> drawn = [];
    private readonly PriorityQueue<int, double> arrivals = new();
    private Strengths? withoutLocalSpread;

    public SampledOutbreak(OutbreakModel model, SeededRandom random)
    {
        this.model = model;
        this.random = random;
        States = new NodeStates(model.NodeCount);
        Pool = new TransmissionPool(States);
        Detection = new Detection(model);
        Unexplained = new UnexplainedCases(model.Evidence.Cases.Count);
        Strengths = model.Prior.Start;
        InfectedSet = new NodeSet(model.NodeCount);
        isTouched = new NodeSet(model.NodeCount);
    }

    public NodeStates States { get; }

    public TransmissionPool Pool { get; }

    public Detection Detection { get; }

    public UnexplainedCases Unexplained { get; }

    public Strengths Strengths
    {
        get;
        set
        {
            field = value;
            withoutLocalSpread = null;
        }
    }

    /// <summary>While set, local transmissions occur only where they are forced. It is for warming up.</summary>
    public bool HoldsBackLocalSpread { get; set; }

    /// <summary>In no particular order.</summary>
    public List<int> Infected { get; } = [];

    /// <summary>The times of <see cref="Infected"/>, in the same order.</summary>
    public List<double> InfectedTimes { get; } = [];

    public NodeSet InfectedSet { get; }

    /// <summary>A count of elementary steps, by which the effort is limited the same way on every machine.</summary>
    public long Effort { get; set; }

    /// <summary>What the move under way has added to the costs of <see cref="Detection"/>.</summary>
    public double AddedCost { get; private set; }

    private Strengths WithoutLocalSpread => withoutLocalSpread ??= Strengths with { LocalRate = 0 };

    /// <summary>The time of a node's infection; infinite when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeOf(int node) => InfectedSet.Contains(node) ? States[node].Time : Never;

    /// <summary>The handle of the transmission that infected a node.</summary>
    public int CauseOf(int node) => States[node].Cause;

    /// <summary>Whether the sender is infected in time to make this transmission.</summary>
    public bool IsLive(in Transmission transmission) =>
        transmission.Sender < 0 || TimeOf(transmission.Sender) <= transmission.Time;

    /// <summary>Adds to a list what a node would transmit between two times.</summary>
    public void DrawOnward(int node, double from, double until, List<Transmission> into)
    {
        model.DrawPast(node, from, until, HoldsBackLocalSpread ? WithoutLocalSpread : Strengths, random, into);
    }

    /// <summary>Takes a transmission away, and with it the infections that came through it.</summary>
    public void Remove(int handle)
    {
        Pool.Unlink(handle);
        removed.Add(handle);
        int receiver = Pool[handle].Receiver;
        if (CauseOf(receiver) == handle)
        {
            CutOff(receiver);
        }
    }

    /// <summary>Makes a transmission happen. Call it after every <see cref="Remove"/> of the move.</summary>
    public void Force(in Transmission transmission)
    {
        if (transmission.Sender >= 0)
        {
            DrawBackTo(transmission.Sender, transmission.Time);
        }

        if (transmission.Route != Route.Recorded || Pool.FindRecorded(transmission) == None)
        {
            int handle = Pool.Add(transmission);
            added.Add(handle);
            forced.Add(handle);
        }
    }

    /// <summary>
    /// Works out the new times of infection. It gives up, with false, once the added cost passes a limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Spread(double mostAddedCost)
    {
        foreach (int node in cutOff)
        {
            for (int handle = Pool.FirstReceivedBy(node); handle != None; handle = Pool.NextReceived(handle))
            {
                Offer(handle);
            }
        }

        foreach (int handle in forced)
        {
            Offer(handle);
        }

        while (arrivals.TryDequeue(out int node, out double time))
        {
            if (AddedCost > mostAddedCost)
            {
                return false;
            }

            if (time == TimeOf(node))
            {
                DrawBackTo(node, time);
                for (int handle = Pool.FirstSentBy(node); handle != None; handle = Pool.NextSent(handle))
                {
                    Offer(handle);
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        foreach (int handle in removed)
        {
            Pool.Free(handle);
        }

        foreach (var (node, _, _) in touched)
        {
            if (States[node].DrawnFrom < TimeOf(node))
            {
                ForgetBeforeInfection(node);
            }
        }

        EndMove();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (int handle in added)
        {
            Pool.Unlink(handle);
            Pool.Free(handle);
        }

        foreach (int handle in removed)
        {
            Pool.Link(handle);
        }

        foreach (var (node, time, cause) in touched)
        {
            Place(node, time, cause);
            States.Edit(node).DrawnFrom = time;
        }

        EndMove();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndMove()
    {
        foreach (var (node, _, _) in touched)
        {
            isTouched.Remove(node);
        }

        Effort += 1 + (3 * touched.Count) + added.Count;
        touched.Clear();
        added.Clear();
        removed.Clear();
        forced.Clear();
        cutOff.Clear();
        arrivals.Clear();
        AddedCost = 0;
    }

    private void ForgetBeforeInfection(int node)
    {
        int next = Pool.FirstSentBy(node);
        while (next != None)
        {
            int handle = next;
            next = Pool.NextSent(handle);
            if (Pool[handle].Time < TimeOf(node))
            {
                Pool.Unlink(handle);
                Pool.Free(handle);
            }
        }

        States.Edit(node).DrawnFrom = TimeOf(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutOff(int root)
    {
        int next = cutOff.Count;
        cutOff.Add(root);
        for (; next < cutOff.Count; next++)
        {
            int node = cutOff[next];
            SetTime(node, Never, None);
            for (int handle = Pool.FirstSentBy(node); handle != None; handle = Pool.NextSent(handle))
            {
                if (CauseOf(Pool[handle].Receiver) == handle)
                {
                    cutOff.Add(Pool[handle].Receiver);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int handle)
    {
        ref readonly Transmission transmission = ref Pool[handle];
        int receiver = transmission.Receiver;
        if (
            transmission.Time < TimeOf(receiver)
            && IsLive(transmission)
            && model.Evidence.IsOpen(receiver, transmission.Time)
        )
        {
            SetTime(receiver, transmission.Time, handle);
            arrivals.Enqueue(receiver, transmission.Time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBackTo(int node, double time)
    {
        if (time >= States[node].DrawnFrom)
        {
            return;
        }

        Touch(node);
        drawn.Clear();
        DrawOnward(node, time, States[node].DrawnFrom, drawn);
        States.Edit(node).DrawnFrom = time;
        foreach (Transmission transmission in drawn)
        {
            added.Add(Pool.Add(transmission));
        }
    }

    private void Touch(int node)
    {
        if (!isTouched.Contains(node))
        {
            isTouched.Add(node);
            touched.Add((node, TimeOf(node), States[node].Cause));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetTime(int node, double time, int cause)
    {
        Touch(node);
        AddedCost += Detection.CostOf(node, time) - Detection.CostOf(node, TimeOf(node));
        Place(node, time, cause);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int node, double time, int cause)
    {
        ref NodeState state = ref States.Edit(node);
        if (state.Time == Never && time != Never)
        {
            state.PlaceInList = Infected.Count;
            Infected.Add(node);
            InfectedTimes.Add(time);
            InfectedSet.Add(node);
        }
        else if (time != Never)
        {
            InfectedTimes[state.PlaceInList] = time;
        }
        else if (state.Time != Never)
        {
            int last = Infected[^1];
            Infected[state.PlaceInList] = last;
            InfectedTimes[state.PlaceInList] = InfectedTimes[^1];
            States.Edit(last).PlaceInList = state.PlaceInList;
            Infected.RemoveAt(Infected.Count - 1);
            InfectedTimes.RemoveAt(InfectedTimes.Count - 1);
            InfectedSet.Remove(node);
        }

        state.Time = time;
        state.Cause = cause;
        if (model.Evidence.Of(node) is { IsCase: true } known)
        {
            Unexplained.Set(known.CaseNumber, time > known.InfectedBy);
        }
    }
}
