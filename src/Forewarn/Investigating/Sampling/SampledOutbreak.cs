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
    private readonly int[] causes;
    private readonly int[] placeInList;

    // The time from which each node's transmissions are drawn. Between moves it is the time of infection.
    private readonly double[] drawnFrom;

    private readonly bool[] isTouched;
    private readonly List<(int Node, double Time, int Cause)> touched = [];
    private readonly List<int> added = [];
    private readonly List<int> removed = [];
    private readonly List<int> forced = [];
    private readonly List<int> cutOff = [];
    private readonly List<Transmission> drawn = [];
    private readonly PriorityQueue<int, double> arrivals = new();

    public SampledOutbreak(OutbreakModel model, SeededRandom random)
    {
        this.model = model;
        this.random = random;
        Pool = new TransmissionPool(model.NodeCount);
        Detection = new Detection(model);
        Unexplained = new UnexplainedCases(model.Evidence.Cases.Count);
        Strengths = model.Prior.Start;
        Times = new double[model.NodeCount];
        Array.Fill(Times, Never);
        drawnFrom = [.. Times];
        causes = new int[model.NodeCount];
        Array.Fill(causes, None);
        placeInList = new int[model.NodeCount];
        isTouched = new bool[model.NodeCount];
    }

    public TransmissionPool Pool { get; }

    public Detection Detection { get; }

    public UnexplainedCases Unexplained { get; }

    public Strengths Strengths { get; set; }

    /// <summary>By node, the time of infection; infinite when there is none.</summary>
    public double[] Times { get; }

    /// <summary>In no particular order.</summary>
    public List<int> Infected { get; } = [];

    /// <summary>A count of elementary steps, by which the effort is limited the same way on every machine.</summary>
    public long Effort { get; set; }

    /// <summary>What the move under way has added to the costs of <see cref="Detection"/>.</summary>
    public double AddedCost { get; private set; }

    /// <summary>The handle of the transmission that infected a node.</summary>
    public int CauseOf(int node) => causes[node];

    /// <summary>Whether the sender is infected in time to make this transmission.</summary>
    public bool IsLive(in Transmission transmission) =>
        transmission.Sender < 0 || Times[transmission.Sender] <= transmission.Time;

    /// <summary>Takes a transmission away, and with it the infections that came through it.</summary>
    public void Remove(int handle)
    {
        Pool.Unlink(handle);
        removed.Add(handle);
        int receiver = Pool[handle].Receiver;
        if (causes[receiver] == handle)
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

            if (time == Times[node])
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
            if (drawnFrom[node] < Times[node])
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
            drawnFrom[node] = time;
        }

        EndMove();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndMove()
    {
        foreach (var (node, _, _) in touched)
        {
            isTouched[node] = false;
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
            if (Pool[handle].Time < Times[node])
            {
                Pool.Unlink(handle);
                Pool.Free(handle);
            }
        }

        drawnFrom[node] = Times[node];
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
                if (causes[Pool[handle].Receiver] == handle)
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
            transmission.Time < Times[receiver]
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
        if (time >= drawnFrom[node])
        {
            return;
        }

        Touch(node);
        drawn.Clear();
        model.DrawPast(node, time, drawnFrom[node], Strengths, random, drawn);
        drawnFrom[node] = time;
        foreach (Transmission transmission in drawn)
        {
            added.Add(Pool.Add(transmission));
        }
    }

    private void Touch(int node)
    {
        if (!isTouched[node])
        {
            isTouched[node] = true;
            touched.Add((node, Times[node], causes[node]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetTime(int node, double time, int cause)
    {
        Touch(node);
        AddedCost += Detection.CostOf(node, time) - Detection.CostOf(node, Times[node]);
        Place(node, time, cause);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int node, double time, int cause)
    {
        if (Times[node] == Never && time != Never)
        {
            placeInList[node] = Infected.Count;
            Infected.Add(node);
        }
        else if (Times[node] != Never && time == Never)
        {
            int last = Infected[^1];
            Infected[placeInList[node]] = last;
            placeInList[last] = placeInList[node];
            Infected.RemoveAt(Infected.Count - 1);
        }

        Times[node] = time;
        causes[node] = cause;
        if (model.Evidence.Of(node) is { IsCase: true } known)
        {
            Unexplained.Set(known.CaseNumber, time > known.InfectedBy);
        }
    }
}
