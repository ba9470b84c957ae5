namespace Forewarn;

/// <summary>
/// Draws one node's step of infection over the fence, and then its infector, from their full conditional within a
/// window of steps. Its contacts are left out of that, and then accept or reject the draw.
/// </summary>
internal sealed class LocalConditional(OutbreakState state, OpenField open)
{
    private const int Window = LocalField.Window;

    private readonly OutbreakModel model = state.Model;
    private readonly LocalRoute local = state.Model.Local!;
    private readonly LocalField sending = new(state.Model.Local!.Tree, state.Model.End);
    private readonly float[] received = new float[Window];
    private readonly float[] openAround = new float[LocalField.Padded(state.Model.End + Window)];
    private readonly double[] hazards = new double[Window];
    private readonly double[] weights = new double[Window + 1];

    // The nodes whose rows of sending are not blank.
    private readonly PackedNodes senders = new(state.Model.NodeCount);
    private readonly List<int> childSteps = [];
    private double reporting;

    /// <summary>The windows that it has gathered, as a measure of work.</summary>
    public long Work { get; private set; }

    /// <summary>Must follow every change of the rates. It draws the rate of reporting, which is otherwise summed out.</summary>
    public void Prepare()
    {
        reporting = new RandomDraws(state.Random).Next(model.ReportingGiven(state.Tally));
        foreach (int node in state.Infected.Nodes)
        {
            if (local.Reaches(node) && !senders.Contains(node))
            {
                senders.Add(node);
            }
        }

        int[] changed = [.. senders.Nodes];
        foreach (int node in changed)
        {
            WriteSending(node, state.CauseOf(node) == 0 ? Spell.None : state.SpellOf(node));
        }

        sending.SumAbove(changed);
    }

    /// <summary>For an infected node, within a window that lies at random around its step.</summary>
    public void Retime(int node)
    {
        Transmission cause = state.Pool[state.CauseOf(node)];
        if (cause.Route == Route.Local)
        {
            Update(node, cause.Step - state.Random.Next(Window), maySpare: false);
        }
    }

    /// <summary>For an unreported node, among the last steps and not at all. Returns about its chance of the former.</summary>
    public double Revisit(int node)
    {
        int first = model.End - Window;
        int cause = state.CauseOf(node);
        bool isAmongThem = cause == 0 || (state.Pool[cause].Route == Route.Local && state.Pool[cause].Step >= first);
        return isAmongThem ? Update(node, first, maySpare: true) : 1;
    }

    private double Update(int node, int first, bool maySpare)
    {
        NodeHistory history = model.Evidence[node];
        double spared = Math.Exp(-GatherHazards(node, history, first));

        // Being spared has at least that chance, so most nodes need no more.
        double luck = state.Random.NextDouble();
        if (maySpare && luck < spared && state.CauseOf(node) == 0)
        {
            return 1 - spared;
        }

        double deadline = DeadlineOf(node, history);
        double total = WeighSteps(node, history, first, deadline);
        weights[Window] = maySpare && deadline >= Math.Min(history.OpenUntil, model.End) && !HasSent(node) ? spared : 0;
        total += weights[Window];
        double left = luck * total;
        int chosen = Window;
        while (chosen >= 0 && (left -= weights[chosen]) >= 0)
        {
            chosen--;
        }

        if (chosen == Window)
        {
            Offer(node, history, null);
        }
        else if (chosen >= 0 && DrawCause(node, first + chosen, chosen) is var cause && cause.Time < deadline)
        {
            Offer(node, history, cause);
        }

        return 1 - spared;
    }

    private double GatherHazards(int node, NodeHistory history, int first)
    {
        Rates rates = state.Rates;
        sending.Gather(node, rates.Kernel.ByBand, first, received);
        Work++;
        double readiness = local.Traits.Weigh(node, rates.Catching);
        double total = 0;
        for (int i = 0; i < Window; i++)
        {
            int step = first + i;
            bool isOpen = step >= 0 && step < model.End && history.IsOpen(step);
            hazards[i] = isOpen ? readiness * rates.Drift[step] * received[i] : 0;
            total += hazards[i];
        }

        return total;
    }

    /// <summary>It must be infected before any other transmission that could infect it. Its children are listed too.</summary>
    private double DeadlineOf(int node, NodeHistory history)
    {
        double deadline = Math.Min(history.OpenUntil, model.End);
        foreach (int number in state.Pool.ReceivedBy(node))
        {
            double time = state.Pool[number].Time;
            deadline = number != state.CauseOf(node) && history.IsOpen(time) ? Math.Min(deadline, time) : deadline;
        }

        childSteps.Clear();
        foreach (bool pinned in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (int number in state.Pool.SentBy(node, pinned))
            {
                if (state.Pool[number].Route == Route.Local)
                {
                    childSteps.Add(state.Pool[number].Step);
                }
            }
        }

        return deadline;
    }

    private bool HasSent(int node) =>
        state.Pool.SentBy(node, pinned: true).MoveNext() || state.Pool.SentBy(node, pinned: false).MoveNext();

    private double WeighSteps(int node, NodeHistory history, int first, double deadline)
    {
        Rates rates = state.Rates;
        Course course = rates.Course;
        int from = Math.Max(0, first) + 1;
        int end = Math.Max(from, Math.Min(model.End, history.Stopped));
        Span<float> exposed = openAround.AsSpan(0, LocalField.Padded(end - from));
        open.Gather(node, rates.Kernel.ByBand, from, exposed);
        Work += 2 + (exposed.Length / Window);
        double rate = rates.LocalRateOf(node);
        for (int step = from; step < end; step++)
        {
            exposed[step - from] *= (float)(
                rate * rates.Drift[step] * course.AfterFound[Math.Max(0, step - history.Found)]
            );
        }

        double atAlert = ChanceOfOneMoreAtAlert(node);
        double escaped = 0;
        Span<double> costs = stackalloc double[Window];
        for (int i = 0; i < Window; i++)
        {
            int step = first + i;
            weights[i] = 0;
            if (hazards[i] > 0 && step < deadline)
            {
                int ended = Math.Min(end, history.EmptiedAfter(step));
                double weight = Observation.ChanceOfOwnRecord(model, course, history, step) * ChanceWithin(hazards[i]);
                foreach (int child in childSteps)
                {
                    weight *= child > step && child < ended ? course.Signs[child - step] : 0;
                }

                weights[i] = weight * (Observation.CountsAtAlert(model, history, step) ? atAlert : 1);
                costs[i] = escaped + (reporting * Observation.SignsShown(model, course, history, step));
                if (weight > 0 && ended > step + 1)
                {
                    costs[i] += Exposure(course.Signs, exposed[(step + 1 - from)..(ended - from)]);
                }
            }

            escaped += hazards[i];
        }

        double total = 0;
        for (int i = 0; i < Window; i++)
        {
            weights[i] = weights[i] > 0 ? weights[i] * Math.Exp(-costs[i]) : 0;
            total += weights[i];
        }

        return total;
    }

    private static double ChanceWithin(double hazard) =>
        hazard < 0.01 ? hazard * (1 - (hazard / 2)) : 1 - Math.Exp(-hazard);

    private static double Exposure(double[] signs, ReadOnlySpan<float> byAge)
    {
        ReadOnlySpan<double> shares = signs.AsSpan(1, byAge.Length);
        double total = 0;
        for (int age = 0; age < byAge.Length; age++)
        {
            total += shares[age] * byAge[age];
        }

        return total;
    }

    /// <summary>What it does to the chance of the first cases that this node was infected then as well.</summary>
    private double ChanceOfOneMoreAtAlert(int node)
    {
        int cause = state.CauseOf(node);
        bool counts = cause != 0 && Observation.CountsAtAlert(model, model.Evidence[node], state.Pool[cause].Step);
        return Observation.ChanceOfOneMore(model.Evidence.FirstFound, state.Tally.AtAlert - (counts ? 1 : 0));
    }

    private Transmission DrawCause(int node, int step, int place)
    {
        var (sender, band) = sending.Draw(node, state.Rates.Kernel.ByBand, step, received[place], state.Random);
        double within = -double.LogP1(-state.Random.NextDouble() * ChanceWithin(hazards[place])) / hazards[place];
        return new Transmission(sender, node, step + Math.Min(within, 1 - 1e-9), Route.Local, band);
    }

    private void Offer(int node, NodeHistory history, Transmission? cause)
    {
        int present = state.CauseOf(node);
        Spell before = present == 0 ? Spell.None : state.SpellOf(node);
        Spell after = cause is Transmission next ? history.SpellFrom(next.Time) : Spell.None;
        if (
            before == after
            || (present != 0 && cause is not null && ChangesSource(state.Pool[present].Sender, cause.Value.Sender))
        )
        {
            return;
        }

        if (-state.Random.NextExponential() < LogOfContacts(node, after) - LogOfContacts(node, before))
        {
            state.Set(node, cause);
            open.Move(node, before.Infected, after.Infected);
            if (before.Step != after.Step)
            {
                WriteSending(node, after);
                sending.SumAbove(node, Math.Min(before.Step, after.Step), Math.Max(before.End, after.End));
            }
        }
    }

    /// <summary>The source must keep a case among its descendants, so no node joins or leaves them here.</summary>
    private bool ChangesSource(int sender, int other) =>
        state.Tally.Unknown > 0 && IsOfSource(sender) != IsOfSource(other);

    private bool IsOfSource(int node)
    {
        while (state.Pool[state.CauseOf(node)].Sender != Transmission.Outside)
        {
            node = state.Pool[state.CauseOf(node)].Sender;
        }

        return state.Pool[state.CauseOf(node)].Route == Route.Source;
    }

    /// <summary>The terms of the density that a node's contacts make, as it holds them, under a spell.</summary>
    private double LogOfContacts(int node, in Spell spell)
    {
        Rates rates = state.Rates;
        var product = new LogProduct();
        foreach (bool pinned in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (int number in state.Pool.SentBy(node, pinned))
            {
                if (state.Pool[number].Route != Route.Local)
                {
                    product.Multiply(
                        LogDensity.FactorOf(state.Pool[number].Route, rates.Of(state.Pool[number], spell), pinned)
                    );
                }
            }
        }

        LogDensity.MultiplyEscapes(model, rates, node, spell, ref product);
        int firstMissing = model.Unrecorded?.FirstStep ?? model.End;
        double steps = rates.Course.Total(Route.KnownLink, spell, rates.ContactDrift, firstMissing, model.End);
        return product.Log - (steps > 0 ? steps * rates.ContactTotalOf(node) : 0);
    }

    private void WriteSending(int node, in Spell spell)
    {
        Span<float> row = sending.RowOf(node);
        double rate = state.Rates.LocalRateOf(node);
        row.Clear();
        if (senders.Contains(node))
        {
            senders.Remove(node);
        }

        if (spell != Spell.None)
        {
            senders.Add(node);
        }

        for (int step = spell.Step + 1; step < Math.Min(row.Length, spell.End); step++)
        {
            row[step] = (float)(rate * state.Rates.Course.ShareOf(Route.Local, spell, step));
        }
    }
}
