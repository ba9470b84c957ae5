using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>
/// Changes a strength and the outbreak together: the cases' chains stay, and all other transmissions are thinned or
/// added to. Given its many transmissions, a large outbreak would let the strength move only a little.
/// </summary>
internal sealed class ScaleMoves(OutbreakModel model, SampledOutbreak outbreak, SeededRandom random)
{
    // Standard deviations of a step's logarithm, for an outbreak with one case.
    private const double HazardStep = 1.6;
    private const double LocalRateStep = 1;

    /// <summary>An outbreak's size is taken to grow with some power of a strength, up to this one.</summary>
    private const double HighestPower = 2;

    private readonly double shortening = Math.Sqrt(model.Evidence.Cases.Count);
    private readonly HashSet<int> chains = [];
    private readonly HashSet<int> chainsAfter = [];
    private readonly List<int> forebears = [];
    private readonly NodeSet isForebear = new(model.NodeCount);
    private readonly List<int> dropped = [];
    private readonly List<Transmission> added = [];

    public void Move()
    {
        StrengthPrior prior = model.Prior;
        if (prior.LearnsContactHazard)
        {
            Strengths now = outbreak.Strengths;
            double hazard = now.ContactHazard * DrawFactor(HazardStep);
            Try(prior.WithHazard(now, hazard), prior.LogOfHazard(hazard) - prior.LogOfHazard(now.ContactHazard));
        }

        if (prior.LearnsTheRest && model.Local is not null)
        {
            Strengths now = outbreak.Strengths;
            double rate = now.LocalRate * DrawFactor(LocalRateStep);
            double gain = prior.LogOfLocal(rate, now.Reach) - prior.LogOfLocal(now.LocalRate, now.Reach);
            Try(now with { LocalRate = rate }, gain);
        }
    }

    private double DrawFactor(double step) => Math.Exp(step / shortening * random.NextNormal());

    /// <summary>The chance of being found changes the other way, or it would hold the outbreak to its size.</summary>
    private void Try(Strengths tried, double logPriorGain)
    {
        Strengths before = outbreak.Strengths;
        double firstCost = outbreak.Detection.FirstCost;
        double growth = Math.Sqrt(
            tried.UnrecordedScale / before.UnrecordedScale * tried.ContactHazard / before.ContactHazard
        );
        growth *= tried.LocalRate == before.LocalRate ? 1 : tried.LocalRate / before.LocalRate;
        double factor = Math.Pow(growth, -HighestPower * random.NextDouble());
        double gain =
            logPriorGain + outbreak.Detection.ScaleFirstCost(factor, outbreak.Infected, outbreak.InfectedTimes);
        if (IsAccepted(tried, before, gain))
        {
            outbreak.Keep();
            return;
        }

        outbreak.Undo();
        outbreak.Strengths = before;
        outbreak.Detection.FirstCost = firstCost;
    }

    private bool IsAccepted(Strengths tried, Strengths before, double logGain)
    {
        ListChains(chains);
        double allowance = logGain - Math.Log(1 - random.NextDouble());
        foreach (int handle in chains)
        {
            allowance += Math.Log(RateRatio(handle, tried, before));
        }

        bool isStronger = tried.ContactHazard > before.ContactHazard || tried.LocalRate > before.LocalRate;
        if (isStronger && allowance < 0)
        {
            return false;
        }

        if (isStronger)
        {
            AddDifference(tried, before);
        }
        else
        {
            Thin(tried, before);
        }

        outbreak.Strengths = tried;

        // While a thinned outbreak is worked out again, its cost only rises.
        return outbreak.Spread(allowance) && outbreak.AddedCost <= allowance && ChainsStand();
    }

    /// <summary>With other chains, the way back would not be this move reversed.</summary>
    private bool ChainsStand()
    {
        ListChains(chainsAfter);
        return chainsAfter.SetEquals(chains);
    }

    /// <summary>
    /// Lists what infected the explained cases and their forebears. Of causes that tie it takes all, because the one
    /// that the outbreak names depends on earlier moves, and keeping just that would bias this one.
    /// </summary>
    private void ListChains(HashSet<int> handles)
    {
        handles.Clear();
        forebears.Clear();
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            AddForebear(outbreak.Unexplained.Contains(known.CaseNumber) ? -1 : known.Node);
        }

        TransmissionPool pool = outbreak.Pool;
        for (int next = 0; next < forebears.Count; next++)
        {
            int node = forebears[next];
            for (int handle = pool.FirstReceivedBy(node); handle != None; handle = pool.NextReceived(handle))
            {
                if (pool[handle].Time == outbreak.TimeOf(node) && outbreak.IsLive(pool[handle]))
                {
                    handles.Add(handle);
                    AddForebear(pool[handle].Sender);
                }
            }
        }

        forebears.ForEach(isForebear.Remove);
    }

    private void AddForebear(int node)
    {
        if (node >= 0 && !isForebear.Contains(node))
        {
            isForebear.Add(node);
            forebears.Add(node);
        }
    }

    private double RateRatio(int handle, Strengths tried, Strengths before) =>
        model.FullRateOf(outbreak.Pool[handle], tried) / model.FullRateOf(outbreak.Pool[handle], before);

    private void AddDifference(Strengths tried, Strengths before)
    {
        Strengths difference = before with
        {
            ContactHazard = tried.ContactHazard - before.ContactHazard,
            UnrecordedScale = tried.UnrecordedScale - before.UnrecordedScale,
            LocalRate = tried.LocalRate - before.LocalRate,
        };
        added.Clear();
        foreach (int node in outbreak.Infected)
        {
            model.DrawPast(node, outbreak.TimeOf(node), double.PositiveInfinity, difference, random, added);
        }

        outbreak.Effort += 2 * outbreak.Infected.Count;
        added.ForEach(transmission => outbreak.Force(transmission));
    }

    private void Thin(Strengths tried, Strengths before)
    {
        TransmissionPool pool = outbreak.Pool;
        dropped.Clear();
        foreach (int node in outbreak.Infected)
        {
            for (int handle = pool.FirstSentBy(node); handle != None; handle = pool.NextSent(handle))
            {
                if (!random.Chance(RateRatio(handle, tried, before)) && !chains.Contains(handle))
                {
                    dropped.Add(handle);
                }
            }
        }

        outbreak.Effort += outbreak.Infected.Count;
        dropped.ForEach(outbreak.Remove);
    }
}
