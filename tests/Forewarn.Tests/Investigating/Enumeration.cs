using MathNet.Numerics.Distributions;

namespace Forewarn.Tests;

/// <summary>
/// The posterior of a tiny outbreak as docs/investigate-model.md writes it, by a sum over every node's infection. It
/// holds no transmission that infected nobody, and sums out no rate. The priors are averaged over a Latin hypercube.
/// </summary>
internal sealed class Enumeration(OutbreakModel model, int points)
{
    private const int Never = NodeHistory.Never;

    private readonly int count = model.NodeCount;
    private readonly Onset[] onsets = new Onset[model.NodeCount];
    private readonly int[] senders = new int[model.NodeCount];
    private readonly double[][] causes = [.. model.KnownNodes.Select(_ => new double[model.NodeCount + 2])];

    /// <summary>By node, the chance of being infected and not emptied since, and that of being the source.</summary>
    public (double[] Infected, double[] Source) Run()
    {
        var random = new SeededRandom(1, "hypercube");
        double[][] shares = [.. Enumerable.Range(0, model.ParameterCount + 2).Select(_ => Strata(random))];
        var infected = new double[count];
        var source = new double[count];
        for (int point = 0; point < points; point++)
        {
            double[] scores = [.. shares[..^2].Select(each => Normal.InvCDF(0, 1, each[point]))];
            var (shape, rate) = model.Priors.Unknown;
            double reporting = Gamma.InvCDF(Priors.ReportingShape, model.Priors.ReportingRate, shares[^1][point]);

            // Unknown sources are seldom likely but then explain much, so half of the points assume one, and weigh less.
            double share = 2 * shares[^2][point];
            double unknown = share < 0.8 ? 0 : Gamma.InvCDF(shape + (int)share, rate, share % 1);
            var setting = new Setting(model, new Rates(model, scores), reporting, unknown)
            {
                Weight = 1 / (1 + (unknown * rate / shape)),
            };
            Visit(0, [.. model.KnownNodes.Select(node => OnsetsOf(node, setting))], setting, infected, source);
        }

        double total = source.Sum();
        return ([.. infected.Select(weight => weight / total)], [.. source.Select(weight => weight / total)]);
    }

    private double[] Strata(SeededRandom random)
    {
        double[] shares = [.. Enumerable.Range(0, points).Select(point => (point + 0.5) / points)];
        random.Shuffle<double>(shares);
        return shares;
    }

    private Onset[] OnsetsOf(int node, Setting setting)
    {
        NodeHistory history = model.Evidence[node];
        IEnumerable<(double Time, Contact? Contact)> all =
        [
            .. Enumerable.Range(0, model.End).Select(step => (step + 0.5, (Contact?)null)),
            .. model.Recorded.ReceivedBy(node).ToArray().Select(contact => (contact.Position, (Contact?)contact)),
        ];
        Onset Of(double time, Contact? contact)
        {
            Spell spell = time < Never ? history.SpellFrom(time) : Spell.None;
            double[][] rates =
            [
                .. model.KnownNodes.Select(other =>
                    Enumerable.Range(0, model.End).Select(step => setting.Rate(node, other, step, spell)).ToArray()
                ),
            ];
            return new Onset(time, contact, spell, rates, OwnFindings(history, (int)time, setting));
        }

        return
        [
            .. all.Where(each => history.IsOpen(each.Time))
                .Concat(history.IsCase ? [] : [(Never, null)])
                .Select(each => Of(each.Time, each.Contact)),
        ];
    }

    private void Visit(int node, Onset[][] choices, Setting setting, double[] infected, double[] source)
    {
        if (node == count)
        {
            Add(setting, infected, source);
            return;
        }

        foreach (Onset onset in choices[node])
        {
            onsets[node] = onset;
            Visit(node + 1, choices, setting, infected, source);
        }
    }

    private void Add(Setting setting, double[] infected, double[] source)
    {
        double weight = setting.Weight;
        int atAlert = 0;
        for (int node = 0; node < count; node++)
        {
            if (!FindCauses(node, setting))
            {
                return;
            }

            weight *= onsets[node].Findings * Escapes(node, setting);
            atAlert +=
                onsets[node].Step <= model.Evidence.Alert
                && EndOf(model.Evidence[node], onsets[node].Step) > model.Evidence.Alert
                    ? 1
                    : 0;
        }

        for (int taken = 0; taken < model.Evidence.FirstFound; taken++)
        {
            weight /= atAlert - taken;
        }

        weight *= atAlert / (atAlert + 5.0);
        weight *= Math.Exp(-atAlert / (1000.0 * model.Evidence.FirstFound));
        for (int root = 0; root < count; root++)
        {
            double ofRoot = causes[root][count + 1] > 0 ? weight * Trees(root, 0) : 0;
            source[root] += ofRoot;
            for (int node = 0; node < count; node++)
            {
                infected[node] +=
                    onsets[node].Time < Never
                    && model.Evidence[node].EmptiedAfter(onsets[node].Step) > model.Clock.Today
                        ? ofRoot
                        : 0;
            }
        }
    }

    /// <summary>The sum over all infectors in which a case or suspect descends from the source.</summary>
    private double Trees(int root, int node)
    {
        if (node == count)
        {
            bool descends = false;
            for (int each = 0; each < count; each++)
            {
                int top = each;
                while (senders[top] < count)
                {
                    top = senders[top];
                }

                descends |= top == root && model.Evidence[each].IsReported;
            }

            return descends ? 1 : 0;
        }

        double total = 0;
        for (int sender = 0; sender <= count + 1; sender++)
        {
            if (causes[node][sender] > 0 && (sender == count + 1) == (node == root))
            {
                senders[node] = sender;
                total += causes[node][sender] * Trees(root, node + 1);
            }
        }

        return total;
    }

    /// <summary>By sender, then an unknown source, and then the source: the chance that it infects the node first.</summary>
    private bool FindCauses(int node, Setting setting)
    {
        double[] chances = causes[node];
        Onset onset = onsets[node];
        Array.Clear(chances);
        if (onset.Time == Never)
        {
            chances[count] = 1;
            return true;
        }

        if (onset.Contact is Contact contact)
        {
            chances[contact.Sender] = setting.Rates.Of(contact.AsTransmission, onsets[contact.Sender].Spell);
            return chances[contact.Sender] > 0;
        }

        for (int sender = 0; sender < count; sender++)
        {
            chances[sender] = onsets[sender].Rates[node][onset.Step];
        }

        chances[count] = setting.Unknown * model.Outside.UnknownRate(node);
        double hazard = chances.Sum();
        chances[count + 1] = model.Outside.SourceRate(onset.Step);
        for (int cause = 0; cause < chances.Length && hazard > 0; cause++)
        {
            chances[cause] *= -double.ExpM1(-hazard) / hazard;
        }

        return chances.Sum() > 0;
    }

    private double Escapes(int node, Setting setting)
    {
        NodeHistory history = model.Evidence[node];
        double hazard = 0;
        for (int step = 0; step < Math.Min(model.End, onsets[node].Step); step++)
        {
            if (history.IsOpen(step))
            {
                hazard += setting.Unknown * model.Outside.UnknownRate(node);
                foreach (Onset sender in onsets)
                {
                    hazard += sender.Rates[node][step];
                }
            }
        }

        double chance = Math.Exp(-hazard);
        foreach (Contact contact in model.Recorded.ReceivedBy(node))
        {
            bool counts = contact.Position < onsets[node].Time && history.IsOpen(contact.Position);
            chance *= counts ? 1 - setting.Rates.Of(contact.AsTransmission, onsets[contact.Sender].Spell) : 1;
        }

        return chance;
    }

    private static int EndOf(NodeHistory history, int step) => Math.Min(history.Removed, history.EmptiedAfter(step));

    private double OwnFindings(NodeHistory history, int step, Setting setting)
    {
        int alert = model.Evidence.Alert;
        Course course = setting.Rates.Course;
        if (step == Never)
        {
            // The mean of the rate of false alarms, of which there is one at most.
            return history.IsReported ? 1.0 / ((model.Priors.Week + model.Clock.Today - alert) * count) : 1;
        }

        int ended = EndOf(history, step);
        double chance = 1;
        foreach (
            var (tested, sensitivity) in history.Negatives.Where(negative =>
                negative.Step >= step && negative.Step < ended
            )
        )
        {
            chance *= 1 - (sensitivity * course.Testable[tested - step]);
        }

        for (int day = Math.Max(step, alert + 1); day < Math.Min(ended, Math.Min(model.End, history.Found)); day++)
        {
            chance *= Math.Exp(-setting.Reporting * course.Signs[day - step]);
        }

        if (history.Found == alert)
        {
            return chance * (history.WasSuspected ? course.Signs : course.Testable)[alert - step];
        }

        double hazard = history.IsReported ? setting.Reporting * course.Signs[history.Found - step] : 0;
        return history.IsReported ? chance * hazard * Math.Exp(-hazard / 2) : chance;
    }

    /// <summary>By a contact on record, or else at some time of a step. Its rates are by receiver and step.</summary>
    private sealed record Onset(double Time, Contact? Contact, Spell Spell, double[][] Rates, double Findings)
    {
        public int Step => (int)Time;
    }

    private sealed class Setting
    {
        private readonly double[,,] local;
        private readonly double[,,] contacts;

        public Setting(OutbreakModel model, Rates rates, double reporting, double unknown)
        {
            Rates = rates;
            Reporting = reporting * model.Priors.Latent / rates.Course.Latent;
            Unknown = unknown;
            local = new double[model.NodeCount, model.NodeCount, model.End];
            contacts = new double[model.NodeCount, model.NodeCount, model.End];
            var all =
                from sender in model.KnownNodes
                from receiver in model.KnownNodes
                from step in Enumerable.Range(0, model.End)
                where sender != receiver
                select (sender, receiver, step);
            foreach (var (sender, receiver, step) in all)
            {
                double AtFull(Route route, int channel) =>
                    rates.AtFull(new Transmission(sender, receiver, step, route, channel));
                local[sender, receiver, step] = model.Local is null
                    ? 0
                    : AtFull(Route.Local, model.Local.Between(sender, receiver).Channel);
                if (model.Unrecorded?.Links is KnownLinks links)
                {
                    IEnumerable<int> between = links
                        .BySender[sender]
                        .ToArray()
                        .Where(link => links.Receivers[link] == receiver);
                    contacts[sender, receiver, step] =
                        AtFull(Route.NewLink, 0) + between.Sum(link => AtFull(Route.KnownLink, link));
                }
            }
        }

        public required double Weight { get; init; }

        public Rates Rates { get; }

        public double Reporting { get; }

        public double Unknown { get; }

        public double Rate(int sender, int receiver, int step, in Spell spell) =>
            (local[sender, receiver, step] * Rates.Course.ShareOf(Route.Local, spell, step))
            + (contacts[sender, receiver, step] * Rates.Course.ShareOf(Route.KnownLink, spell, step));
    }
}
