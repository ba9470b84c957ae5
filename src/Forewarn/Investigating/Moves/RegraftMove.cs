using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// Gives a node of the ancestry another infector among all the infected, and changes nobody else. The free infections
/// have spread forwards, and so offer paths that a walk back in time would hardly find.
/// </summary>
internal sealed class RegraftMove : IMove
{
    private const int AttemptsForEachContact = 3;
    private const int MostAttempts = 400;

    private readonly OutbreakState state;
    private readonly Ancestry ancestry;
    private readonly Ancestry infected;
    private readonly CauseProposal proposal;
    private readonly Tuned attemptsOfEach = new(0);
    private readonly List<Transmission> sent = [];

    public RegraftMove(OutbreakState state, Ancestry ancestry, TypicalRates typical)
    {
        this.state = state;
        this.ancestry = ancestry;
        infected = new Ancestry(state.Model);
        proposal = new CauseProposal(state.Model, infected, typical, trails: null);
    }

    public long Sweep(bool isWarmUp)
    {
        if (isWarmUp)
        {
            int byContact = ancestry.Nodes.ToArray().Count(node => state.InfectionOf(node).Route < Route.Local);
            attemptsOfEach.Follow(Math.Min(AttemptsForEachContact * byContact, MostAttempts) / (double)ancestry.Count);
        }

        long before = proposal.Work;
        int[] nodes = attemptsOfEach.Value > 0 ? [.. state.Infected.Nodes] : [];
        Array.ForEach(nodes, node => infected.Follow(state, node));
        for (double left = attemptsOfEach.Value; left > 0; left--)
        {
            foreach (int node in nodes)
            {
                bool isDue = ancestry.Contains(node) && state.Random.Chance(left);
                if (isDue && state.InfectionOf(node).Route <= Route.Local)
                {
                    infected.Remove(node);
                    Try(node);
                    infected.Follow(state, node);
                }
            }
        }

        Array.ForEach(nodes, infected.Remove);
        return proposal.Work - before + nodes.Length;
    }

    private void Try(int node)
    {
        state.Pool.SentBy(node).Into(sent);
        Transmission present = state.InfectionOf(node);
        proposal.Prepare(node, CollectionsMarshal.AsSpan(sent), state.Rates, hasSource: true);
        if (proposal.Draw(state.Random) is not Transmission cause || !state.KeepsSource(cause))
        {
            return;
        }

        double logRatio = LogWeightOf(cause) - LogWeightOf(present);
        state.Replace(state.CauseOf(node), cause);
        if (state.Judge(logRatio))
        {
            ancestry.Follow(state, node);
            state.PinPathTo(cause.Sender, ancestry);
            state.ReleasePathTo(present.Sender, ancestry);
            state.Keep();
        }
    }

    /// <summary>The density of the cause and of all that its receiver has sent, over the chance of proposing it.</summary>
    private double LogWeightOf(in Transmission cause)
    {
        Rates rates = state.Rates;
        Spell spell = state.Model.Evidence[cause.Receiver].SpellFrom(cause.Time);
        double ofCause = Math.Log(state.RateOf(cause) / proposal.ChanceOf(cause));
        double ofLocal = sent.Sum(each => each.Route == Route.Local ? Math.Log(rates.Course.ShareOf(each, spell)) : 0);
        double ofContacts = state.LogOfContacts(cause.Receiver, spell);
        return ofCause + ofLocal - rates.LocalTotalIn(cause.Receiver, spell) + ofContacts;
    }
}
