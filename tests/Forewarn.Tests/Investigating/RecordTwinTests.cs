using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

/// <summary>The fast passes over an investigation's records, each beside the plain way.</summary>
public class RecordTwinTests
{
    private const int LastDay = 90;

    [Theory]
    [InlineData(3, 4000, LastDay)]
    [InlineData(40, 900, 50)]
    [InlineData(9000, 20_000, 70)]
    public void Past_contacts_are_the_rows_up_to_a_time_grouped_by_link_and_time(int nodes, int contacts, int cutoff)
    {
        ContactLog log = Network(new SeededRandom(nodes, "twin"), nodes, contacts, firstDay: 0, LastDay);
        var plain = Enumerable
            .Range(0, log.Count)
            .Where(row => log.Times[row] <= cutoff)
            .CountBy(row => (log.Sources[row], log.Targets[row], log.Times[row]))
            .Select(contact => (contact.Key, (float)contact.Value))
            .Order();

        var past = new PastContacts(new LinkedContacts(log, new Work(3)), cutoff);

        var fast =
            from link in Enumerable.Range(0, past.LinkCount)
            from contact in past.TimesOf(link).ToArray().Zip(past.WeightsOf(link).ToArray())
            select ((past.Sources[link], past.Targets[link], contact.First), contact.Second);
        Assert.Equal(plain, fast);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Tracing_scores_are_those_of_trying_every_contact_at_each_distance(int seed, bool undirected)
    {
        const int Nodes = 40;
        ContactLog log = Network(new SeededRandom(seed, "twin"), Nodes, 70, firstDay: LastDay - 10, LastDay);
        Moment today = Moment.FromNumber(LastDay);
        var past = new PastContacts(new LinkedContacts(log, OneThread), LastDay);
        RecordedRoute recorded = RecordedRoute.Of(past, new StepClock(today, today, 15, horizon: 0), undirected);
        Contact[] contacts = [.. Enumerable.Range(0, Nodes).SelectMany(node => recorded.SentBy(node).ToArray())];
        var onward = Array.ConvertAll(contacts, contact => (contact.Sender, contact.Receiver, contact.Time));
        var back = Array.ConvertAll(contacts, contact => (contact.Receiver, contact.Sender, -contact.Time));
        var tracing = new TracingList(recorded, log.Nodes);

        foreach (
            int[] cases in (int[][])
                [
                    [0, 1, 2],
                    [3],
                    [4, 5],
                ]
        )
        {
            var (forwards, bothWays) = tracing.Trace(cases);

            for (int node = 0; node < Nodes; node++)
            {
                Assert.Equal(cases.Sum(start => WeightOf(onward, start, node)), forwards[node], 1e-10);
                Assert.Equal(
                    cases.Sum(start => Math.Max(WeightOf(onward, start, node), WeightOf(back, start, node))),
                    bothWays[node],
                    1e-10
                );
            }
        }
    }

    private static double WeightOf((int From, int To, double Time)[] contacts, int start, int node)
    {
        var last = Array.FindAll(contacts, contact => contact.From == start);
        for (int distance = 1; distance <= 12 && node != start; distance++)
        {
            if (last.Any(contact => contact.To == node))
            {
                return Math.Pow(0.3, distance);
            }

            var before = last;
            last = Array.FindAll(contacts, next => before.Any(step => step.To == next.From && step.Time <= next.Time));
        }

        return 0;
    }
}
