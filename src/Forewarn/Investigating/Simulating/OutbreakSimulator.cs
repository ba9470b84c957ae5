namespace Forewarn;

/// <summary>
/// Runs the model forwards, with the team finding and culling cases. Each node has its own stream of luck, from which
/// it draws all that it could send at full strength; its course and the policy then only thin that. So two policies
/// meet the same luck, and a difference between them is the policy's. It holds large buffers, so a thread reuses one.
/// It runs the steps from first to last, and where a policy is silent the team keeps to its practice.
/// </summary>
internal sealed class OutbreakSimulator(OutbreakModel model, Practice practice, int first, int last)
{
    private const int Never = NodeHistory.Never;

    private readonly PackedNodes infected = new(model.NodeCount);
    private readonly List<Fate> fates = [];
    private readonly PriorityQueue<Transmission, double> coming = new();
    private readonly PriorityQueue<int, (int Step, int Key)> confirming = new();
    private readonly List<Transmission> drawn = [];
    private Scenario scenario = null!;
    private Rates atFull = null!;
    private Control control = null!;

    public Future Run(Scenario start, Policy policy)
    {
        Begin(start, policy);
        for (int step = first; step <= last; step++)
        {
            while (confirming.TryPeek(out int node, out var due) && due.Step <= step)
            {
                confirming.Dequeue();
                if (FateOf(node).Confirmed < Never)
                {
                    control.Confirm(node, due.Step, first);
                }
            }

            control.Act(step);
            bool isStandstill = step < first + policy.Standstill;
            while (coming.TryPeek(out Transmission transmission, out double time) && time < step + 1)
            {
                coming.Dequeue();
                if (!(isStandstill && transmission.Route <= Route.NewLink) && Infects(transmission))
                {
                    Infect(Infection.By(transmission, isAncestor: false), time);
                }
            }
        }

        Fate[] ended = [.. fates.Select(fate => FateOf(fate.Node))];
        fates.ForEach(fate => infected.Remove(fate.Node));
        fates.Clear();
        confirming.Clear();
        coming.Clear();
        return new Future(start, ended, [.. control.Culls], control.Vaccinations);
    }

    private void Begin(Scenario start, Policy policy)
    {
        scenario = start;
        atFull = start.Rates.AtFullCourse();
        control = new Control(model, practice, policy, start.Luck);
        drawn.Clear();
        model.Outside.Emit(start.Unknown, first, last + 1, new SeededRandom(start.Luck, Transmission.Outside), drawn);
        drawn.ForEach(transmission => coming.Enqueue(transmission, transmission.Time));
        foreach (Infection infection in start.Infections)
        {
            Infect(infection, infection.Step + 0.5);
        }
    }

    private bool Infects(in Transmission transmission)
    {
        var (sender, node, time, route, _) = transmission;

        // A contact on record on the day of its sender's cull happened.
        int lastStanding = route == Route.Recorded ? transmission.Step - 1 : transmission.Step;
        return !infected.Contains(node)
            && model.Evidence[node].IsOpen(time)
            && !control.Protects(node, transmission.Step)
            && control.RemovedAt(sender) > lastStanding;
    }

    private void Infect(in Infection infection, double time)
    {
        int node = infection.Node;
        var random = new SeededRandom(scenario.Luck, model.Keys[node]);
        Fate fate = Foresee(infection, time, random);
        infected.Add(node);
        fates.Add(fate);
        NodeHistory history = model.Evidence[node];
        if (fate.Confirmed <= last && history.Removed == Never)
        {
            confirming.Enqueue(node, (fate.Confirmed, model.Keys[node]));
        }

        if (fate.Spell.End < first)
        {
            return;
        }

        // Local spread comes first, so that it has the same luck whatever becomes of the contacts.
        drawn.Clear();
        var emitter = new Emitter(model, atFull, last + 1, random);
        emitter.EmitLocal(node, Spell.UnhinderedFrom(first), drawn);
        emitter.EmitContacts(node, Spell.UnhinderedFrom(first), drawn);
        foreach (Transmission transmission in drawn)
        {
            double mark = SeededRandom.Uniform(scenario.Luck + BitConverter.DoubleToUInt64Bits(transmission.Time), 0);
            if (mark < scenario.Rates.Course.ShareOf(transmission, fate.Spell))
            {
                coming.Enqueue(transmission, transmission.Time);
            }
        }
    }

    /// <summary>When it will be reported, confirmed and isolated, unless it is culled first.</summary>
    private Fate Foresee(in Infection infection, double time, SeededRandom random)
    {
        NodeHistory history = model.Evidence[infection.Node];
        double signsNeeded = random.NextExponential() / scenario.Reporting;
        double wait = random.NextDouble();
        int found = history.IsReported ? history.Found : Reported(history, infection.Step, signsNeeded);
        Spell spell = history.SpellFrom(time);
        if (found == Never)
        {
            return new Fate(infection, spell, Never);
        }

        int waited = Math.Max(0, first - found);
        int confirmed = history.IsCase ? history.Confirmed : found + practice.Confirming.Draw(wait, waited);
        int end = Math.Min(spell.End, found + practice.Isolating?.Draw(wait, waited) ?? Never);
        bool stopsMoves = history.IsReported ? history.WasSuspected : practice.StopsMoves;
        return new Fate(infection, new Spell(time, found, stopsMoves ? Math.Min(end, found + 1) : end, end), confirmed);
    }

    private int Reported(NodeHistory history, int infectedOn, double signsNeeded)
    {
        int end = Math.Min(last + 1, Math.Min(history.Removed, history.EmptiedAfter(infectedOn)));
        for (int step = Math.Max(infectedOn, Math.Max(first, model.Evidence.Alert + 1)); step < end; step++)
        {
            signsNeeded -= scenario.Rates.Course.Signs[step - infectedOn];
            if (signsNeeded < 0)
            {
                return step;
            }
        }

        return Never;
    }

    /// <summary>As foreseen, but for a cull so far. One that comes before the report leaves the infection unseen.</summary>
    private Fate FateOf(int node)
    {
        Fate fate = fates[infected.PlaceOf(node)];
        var (time, found, movesEnd, end) = fate.Spell;
        int removed = control.RemovedAt(node);
        bool isSeen = found < removed || fate.Confirmed <= removed;
        var spell = new Spell(time, isSeen ? found : Never, Math.Min(movesEnd, removed), Math.Min(end, removed));
        return new Fate(fate.Infection, spell, isSeen && fate.Confirmed <= last ? fate.Confirmed : Never);
    }
}
