namespace Forewarn;

/// <summary>
/// The parts of the density that hang on one node's infection, while the local spread that infected nobody is summed
/// out. It keeps the two fields that they are read from in step with the state.
/// </summary>
internal sealed class LocalConditional(OutbreakState state)
{
    private readonly OutbreakModel model = state.Model;
    private readonly LocalRoute local = state.Model.Local!;
    private readonly LocalField sending = new(state.Model.Local!.Geography, state.Model.End);
    private readonly float[] received = new float[LocalField.Padded(state.Model.End)];
    private readonly float[] exposed = new float[LocalField.Padded(state.Model.End)];
    private readonly double[] hazards = new double[state.Model.End];
    private int firstReceived;
    private int firstExposed;

    public OpenField Open { get; } = new(state.Model);

    /// <summary>The chance that a node with full signs is reported in a step, which is otherwise summed out.</summary>
    public double Reporting { get; set; }

    /// <summary>The windows that it has gathered, as a measure of work.</summary>
    public long Work { get; private set; }

    /// <summary>Must follow every change of the rates.</summary>
    public void Refresh()
    {
        sending.Clear();
        foreach (int node in state.Infected.Nodes)
        {
            if (local.Reaches(node))
            {
                WriteSending(node, state.SpellOf(node));
            }
        }

        sending.SumAll();
    }

    /// <summary>The local spread that a node can expect on each of these steps, were it not infected.</summary>
    public ReadOnlySpan<double> HazardsOn(int node, int first, int end)
    {
        Rates rates = state.Rates;
        NodeHistory history = model.Evidence[node];
        firstReceived = first;
        sending.Gather(node, rates.Kernel.ByBand, first, received.AsSpan(0, LocalField.Padded(end - first)));
        Work += LocalField.Padded(end - first) / LocalField.Window;
        double readiness = local.Traits.Weigh(node, rates.Catching);
        for (int step = first; step < end; step++)
        {
            hazards[step] = history.IsOpen(step) ? readiness * rates.Drift[step] * received[step - first] : 0;
        }

        return hazards.AsSpan(first..end);
    }

    /// <summary>An infector and its band, on one of the steps whose hazards were last asked for.</summary>
    public (int Node, int Band) DrawSender(int node, int step) =>
        sending.Draw(
            local.Geography.Surroundings.Of(node),
            state.Rates.Kernel.ByBand,
            step,
            received[step - firstReceived],
            state.Random
        );

    /// <summary>Prepares <see cref="ExposureFrom"/> for a node's infection on any of these steps.</summary>
    public void GatherExposed(int node, int first, int last)
    {
        Rates rates = state.Rates;
        NodeHistory history = model.Evidence[node];
        firstExposed = first + 1;
        int end = Math.Min(Math.Min(model.End, history.Stopped), history.EmptiedAfter(last));
        Span<float> byStep = exposed.AsSpan(0, LocalField.Padded(end - firstExposed));
        Open.Gather(node, rates, firstExposed, byStep);
        Work += byStep.Length / LocalField.Window;
        double rate = rates.LocalRateOf(node);
        double[] afterFound = rates.Course.AfterFound;
        for (int step = firstExposed; step < end; step++)
        {
            double strength = rate * rates.Drift[step] * afterFound[Math.Max(0, step - history.Found)];
            byStep[step - firstExposed] *= (float)strength;
        }
    }

    /// <summary>The local spread that it would send to open nodes, from its infection to the end of its spell.</summary>
    public double ExposureFrom(int step, int end)
    {
        int count = Math.Max(0, Math.Min(end, model.End) - step - 1);
        ReadOnlySpan<float> byAge = exposed.AsSpan(step + 1 - firstExposed, count);
        ReadOnlySpan<double> signs = state.Rates.Course.Signs.AsSpan(1, byAge.Length);
        double total = 0;
        for (int age = 0; age < byAge.Length; age++)
        {
            total += signs[age] * byAge[age];
        }

        return total;
    }

    /// <summary>The factor that a node's infection on a step adds to the chance of the findings, as chance × e^−cost.</summary>
    public (double Chance, double Cost) FindingsOf(int node, int step)
    {
        Course course = state.Rates.Course;
        NodeHistory history = model.Evidence[node];
        double chance = Observation.ChanceOfOwnRecord(model, course, history, step);
        if (Observation.CountsAtAlert(model, history, step))
        {
            int cause = state.CauseOf(node);
            bool isCounted = cause != 0 && Observation.CountsAtAlert(model, history, state.Pool[cause].Step);
            chance *= Observation.ChanceOfOneMore(model.Evidence.FirstFound, state.Tally.AtAlert - (isCounted ? 1 : 0));
        }

        return (chance, Reporting * Observation.SignsShown(model, course, history, step));
    }

    /// <summary>When the first transmission other than its cause would infect a node; infinity if none would.</summary>
    public double NextArrivalAt(int node)
    {
        double next = double.PositiveInfinity;
        foreach (int number in state.Pool.ReceivedBy(node))
        {
            double time = state.Pool[number].Time;
            next = number != state.CauseOf(node) && model.Evidence[node].IsOpen(time) ? Math.Min(next, time) : next;
        }

        return next;
    }

    /// <summary>Gives a node another cause, or none.</summary>
    public void Set(int node, Transmission? cause)
    {
        Spell before = state.CauseOf(node) == 0 ? Spell.None : state.SpellOf(node);
        state.Set(node, cause);
        Spell after = cause is null ? Spell.None : state.SpellOf(node);
        Open.Move(node, before.Infected, after.Infected);
        if (before.Step != after.Step)
        {
            sending.RowOf(node).Clear();
            WriteSending(node, after);
            sending.SumAbove(node, Math.Min(before.Step, after.Step), Math.Max(before.End, after.End));
        }
    }

    private void WriteSending(int node, in Spell spell)
    {
        Span<float> row = sending.RowOf(node);
        Course course = state.Rates.Course;
        double rate = state.Rates.LocalRateOf(node);
        for (int step = spell.Step + 1; step < Math.Min(row.Length, spell.End); step++)
        {
            row[step] = (float)(rate * course.WithinSpell(course.Signs, spell, step));
        }
    }
}
