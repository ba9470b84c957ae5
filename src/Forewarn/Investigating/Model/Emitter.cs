namespace Forewarn;

/// <summary>Draws an infected node's transmissions before a step from their rates, for the sampler and the simulator.</summary>
internal readonly struct Emitter(OutbreakModel model, Rates rates, int end, SeededRandom random)
{
    /// <summary>Adds its local spread, whoever that reaches.</summary>
    public void EmitLocal(int node, in Spell spell, List<Transmission> into)
    {
        if (model.Local is not LocalRoute local || !local.Reaches(node))
        {
            return;
        }

        var arrivals = new Arrivals(rates, Route.Local, spell, rates.LocalTotalOf(node), 0, end);
        while (arrivals.MoveNext(random))
        {
            var (receiver, band) = local.Draw(node, rates.Receivers, random);
            into.Add(new Transmission(node, receiver, 0, Route.Local, band).During(arrivals.Step, random));
        }
    }

    /// <summary>The same for its contacts, on record or not.</summary>
    public void EmitContacts(int node, in Spell spell, List<Transmission> into)
    {
        foreach (ref readonly Contact contact in model.Recorded.SentFrom(node, spell.Infected))
        {
            if (random.Chance(rates.ChanceOf(contact, spell)))
            {
                into.Add(contact.AsTransmission);
            }
        }

        if (model.Unrecorded is not UnrecordedRoute unrecorded)
        {
            return;
        }

        double onLinks = rates.LinkMultiple * unrecorded.SentBy(node, Route.KnownLink);
        double total = rates.ContactTotalOf(node);
        var contacts = new Arrivals(rates, Route.KnownLink, spell, total, unrecorded.FirstStep, end);
        while (contacts.MoveNext(random))
        {
            Route route = random.NextDouble() * total < onLinks ? Route.KnownLink : Route.NewLink;
            into.Add(unrecorded.DrawFrom(node, route, random).During(contacts.Step, random));
        }
    }

    /// <summary>The steps of a Poisson process, whose rate is a total times the route's strength and the node's share.</summary>
    private struct Arrivals(Rates rates, Route route, Spell spell, double total, int from, int end)
    {
        private double leftInStep;

        public int Step { get; private set; } = Math.Max(from, spell.Step + 1) - 1;

        public bool MoveNext(SeededRandom random)
        {
            int last = Math.Min(end, Course.EndOf(route, spell)) - 1;
            double[] strengths = rates.StrengthsOf(route);
            leftInStep -= random.NextExponential() / total;
            while (!(leftInStep > 0) && Step < last)
            {
                Step++;
                leftInStep += strengths[Step] * rates.Course.ShareOf(route, spell, Step);
            }

            return leftInStep > 0;
        }
    }
}
