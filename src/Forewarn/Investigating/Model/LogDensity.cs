using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>An outbreak up to today: the infected, and every transmission, whether or not it infected anybody.</summary>
internal sealed record Outbreak((int Node, Spell Spell)[] Infected, List<SentTransmission> Sent);

/// <summary>A transmission with its sender's spell. It is pinned if it lies on the way to a case or an infected suspect.</summary>
internal readonly record struct SentTransmission(Transmission Transmission, Spell Sender, bool IsPinned);

/// <summary>
/// The posterior that docs/investigate-model.md writes down: the logarithm of its density at one outbreak and one value
/// of the parameters, up to a constant, as named terms. Every move of the sampler keeps it.
/// </summary>
internal sealed class LogDensity
{
    private readonly OutbreakModel model;
    private readonly Outbreak outbreak;
    private readonly OpenField? open;

    // Each is shared with a similar density when what it depends on is unchanged. The strengths of the steps and
    // routes are left out of them, so that a change of those alone costs no pass over the outbreak.
    private readonly Counts counts;
    private readonly float[][] openAround;
    private readonly double[] localByStep;
    private readonly (double[] OnLinks, double[] ToNew) contactsByStep;
    private readonly double logWithoutStrengths;

    /// <summary>
    /// With the outbreak's open field, filled with these rates' weights of catching, the local spread that infected
    /// nobody is summed out, and is not among the transmissions. A similar density of the outbreak only spares work.
    /// </summary>
    public LogDensity(OutbreakModel model, Outbreak outbreak, Rates rates, OpenField? open, LogDensity? similar = null)
    {
        this.open = open;
        this.model = model;
        this.outbreak = outbreak;
        Rates = rates;
        bool isSameCourse = similar?.Rates.Course == rates.Course;
        bool isSameKernel = similar is not null && similar.Rates.Kernel == rates.Kernel;
        bool isSameWeights = similar?.Rates.Catching == rates.Catching && similar.Rates.Passing == rates.Passing;
        bool isSameLocal = isSameCourse && isSameKernel && isSameWeights;
        bool isSameRecorded = isSameCourse && similar!.Rates.Hazard == rates.Hazard;
        counts = similar?.counts ?? CountsOfAll();
        openAround = isSameKernel
            ? similar!.openAround
            : Array.ConvertAll(open is null ? [] : outbreak.Infected, OpenAround);
        localByStep = isSameLocal ? similar!.localByStep : LocalByStep();
        contactsByStep = isSameCourse ? similar!.contactsByStep : ContactsByStep();
        double logOfStrengths = LogOfStrengths();
        logWithoutStrengths =
            isSameLocal && isSameRecorded ? similar!.logWithoutStrengths : LogOfTransmissions() - logOfStrengths;
        Tally = isSameCourse ? similar!.Tally : TallyOfAll();

        Prior = LogOfPrior(rates);
        Transmissions = logWithoutStrengths + logOfStrengths;
        RecordedEscapes = isSameRecorded ? similar!.RecordedEscapes : LogOfRecordedEscapes();
        UnrecordedEscapes =
            -(rates.LinkMultiple * Dot(contactsByStep.OnLinks, rates.ContactDrift))
            - (rates.NewLinkMultiple * Dot(contactsByStep.ToNew, rates.ContactDrift));
        LocalEscapes = -rates.LocalRate * Dot(localByStep, rates.Drift);
        Findings = isSameCourse ? similar!.Findings : model.LogOf(Tally);
    }

    public Rates Rates { get; }

    public Tally Tally { get; }

    /// <summary>Of the parameters' scores.</summary>
    public double Prior { get; }

    /// <summary>The rate or chance of each transmission that happened.</summary>
    public double Transmissions { get; }

    /// <summary>That the other contacts on record did not transmit.</summary>
    public double RecordedEscapes { get; }

    /// <summary>That no other unrecorded contact did.</summary>
    public double UnrecordedEscapes { get; }

    /// <summary>That there was no other local spread.</summary>
    public double LocalEscapes { get; }

    /// <summary>The tests, the reports and their absence, and the number of unknown sources.</summary>
    public double Findings { get; }

    public double Total => Prior + Transmissions + RecordedEscapes + UnrecordedEscapes + LocalEscapes + Findings;

    public static double LogOfPrior(Rates rates) => -Dot(rates.Scores, rates.Scores) / 2;

    /// <summary>
    /// What a transmission of this rate adds. Every contact on record is counted among the escapes, so one that
    /// transmitted gives that back. A pinned one does not: it stands beside a second draw of the same contact.
    /// </summary>
    public static double FactorOf(Route route, double rate, bool pinned) =>
        route == Route.Recorded && !pinned ? rate / Escape(rate) : rate;

    /// <summary>By the chance that none of these contacts of one sender transmitted.</summary>
    public static void MultiplyEscapes(ReadOnlySpan<Contact> sent, Rates rates, in Spell spell, ref LogProduct product)
    {
        foreach (ref readonly Contact contact in sent)
        {
            product.Multiply(Escape(rates.ChanceOf(contact, spell)));
        }
    }

    /// <summary>The density of the same outbreak at other scores.</summary>
    public LogDensity At(double[] scores) => new(model, outbreak, new Rates(model, scores, Rates), open, this);

    /// <summary>By step after its infection, the open nodes around a node.</summary>
    private float[] OpenAround((int Node, Spell Spell) infected)
    {
        var (node, spell) = infected;
        int steps = model.Local!.Reaches(node) ? Math.Min(model.End, spell.End) - spell.Step - 1 : 0;
        var around = new float[LocalField.Padded(steps)];
        open!.Gather(node, Rates, spell.Step + 1, around);
        return around;
    }

    private double[] LocalByStep()
    {
        if (model.Local is not LocalRoute local)
        {
            return [];
        }

        var totals = new double[model.End];
        Course course = Rates.Course;
        for (int i = 0; i < outbreak.Infected.Length; i++)
        {
            var (node, spell) = outbreak.Infected[i];
            double passing = local.Traits.Weigh(node, Rates.Passing);
            if (open is null)
            {
                double around = local.Reaches(node) ? local.TotalAround(node, Rates.Receivers) : 0;
                course.AddShares(Route.Local, spell, passing * around, 0, totals);
                continue;
            }

            float[] byAge = openAround[i];
            int infected = spell.Step;
            int steps = Math.Min(byAge.Length, Math.Min(model.End, spell.End) - infected - 1);
            for (int age = 1; age <= steps; age++)
            {
                double share = course.WithinSpell(course.Signs, spell, infected + age);
                totals[infected + age] += passing * share * byAge[age - 1];
            }
        }

        return totals;
    }

    private (double[], double[]) ContactsByStep()
    {
        if (model.Unrecorded is not UnrecordedRoute unrecorded || unrecorded.FirstStep >= model.End)
        {
            return ([], []);
        }

        var onLinks = new double[model.End];
        var toNew = new double[model.End];
        foreach (var (node, spell) in outbreak.Infected)
        {
            if (spell.MovesEnd > unrecorded.FirstStep)
            {
                Course course = Rates.Course;
                int from = unrecorded.FirstStep;
                course.AddShares(Route.KnownLink, spell, unrecorded.SentBy(node, Route.KnownLink), from, onLinks);
                course.AddShares(Route.NewLink, spell, unrecorded.SentBy(node, Route.NewLink), from, toNew);
            }
        }

        return (onLinks, toNew);
    }

    private Counts CountsOfAll()
    {
        var all = new Counts(new int[model.WeekOf(model.Clock.Today) + 1], new int[(int)Route.Source + 1]);
        foreach (ref readonly SentTransmission sent in CollectionsMarshal.AsSpan(outbreak.Sent))
        {
            all.ByRoute[(int)sent.Transmission.Route]++;
            if (sent.Transmission.Route is Route.KnownLink or Route.NewLink or Route.Local)
            {
                all.Drifting[model.WeekOf(sent.Transmission.Step)]++;
            }
        }

        return all;
    }

    /// <summary>What the drift and the multiples of whole routes add to the transmissions' rates.</summary>
    private double LogOfStrengths()
    {
        static double LogOfPower(double rate, int count) => count == 0 ? 0 : count * Math.Log(rate);

        double total =
            LogOfPower(Rates.LinkMultiple, counts.ByRoute[(int)Route.KnownLink])
            + LogOfPower(Rates.NewLinkMultiple, counts.ByRoute[(int)Route.NewLink])
            + LogOfPower(Rates.LocalRate, counts.ByRoute[(int)Route.Local]);
        for (int week = 1; week < counts.Drifting.Length; week++)
        {
            total += LogOfPower(Rates.Drift[model.EndOfWeek(week - 1)], counts.Drifting[week]);
        }

        return total;
    }

    private Tally TallyOfAll()
    {
        var tally = new Tally(Unknown: counts.ByRoute[(int)Route.Unknown]);
        foreach (var (node, spell) in outbreak.Infected)
        {
            tally = tally.Plus(model.TallyOf(Rates.Course, node, spell.Step));
        }

        return tally;
    }

    private double LogOfTransmissions()
    {
        var product = new LogProduct();
        foreach (ref readonly SentTransmission sent in CollectionsMarshal.AsSpan(outbreak.Sent))
        {
            double rate = Rates.Of(sent.Transmission, sent.Sender);
            product.Multiply(FactorOf(sent.Transmission.Route, rate, sent.IsPinned));
        }

        return product.Log;
    }

    private double LogOfRecordedEscapes()
    {
        var product = new LogProduct();
        foreach (var (node, spell) in outbreak.Infected)
        {
            MultiplyEscapes(model.Recorded.SentFrom(node, spell.Infected), Rates, spell, ref product);
        }

        return product.Log;
    }

    private static double Escape(double chance) => Math.Max(1e-15, 1 - chance);

    private static double Dot(double[] byStep, double[] strengths)
    {
        double total = 0;
        for (int step = 0; step < byStep.Length; step++)
        {
            total += byStep[step] * strengths[step];
        }

        return total;
    }

    /// <summary>The transmissions whose rates drift, by week, and all of them, by route.</summary>
    private sealed record Counts(int[] Drifting, int[] ByRoute);
}
