using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>Adds and removes unknown sources, and weighs the introductions of an outbreak.</summary>
internal sealed class IntroductionMoves(OutbreakModel model, SampledOutbreak outbreak, SeededRandom random)
{
    private readonly List<int> handles = [];

    /// <summary>The factor by which the prior grows if one introduction goes and one comes. Either may be none.</summary>
    public double PriorGain(int removed, Transmission? added)
    {
        if (removed == None && added is null)
        {
            return 1;
        }

        IntroductionPrior prior = model.Introductions;
        double oddsOfStaying = 0;
        int staying = 0;
        foreach (int handle in List())
        {
            oddsOfStaying += handle == removed ? 0 : prior.SourceOdds(outbreak.Pool[handle]);
            staying += handle == removed ? 0 : 1;
        }

        outbreak.Effort += handles.Count;
        double Weight(Transmission? introduction) =>
            introduction is Transmission one
                ? (oddsOfStaying + prior.SourceOdds(one))
                    * prior.UnknownDensity(one.Receiver)
                    * (staying == 0 ? 1 : prior.OddsOfAnother(staying))
                : oddsOfStaying;

        return Weight(added) / Weight(removed == None ? null : outbreak.Pool[removed]);
    }

    public void AddOrRemove()
    {
        int count = List().Count;
        double costBefore = outbreak.Unexplained.Cost;
        double ratio = 1;
        if (random.Chance(0.5))
        {
            int node = model.Introductions.DrawNode(random);
            var added = Transmission.Introduction(node, random.Next(model.Clock.Today + 1));
            ratio = PriorGain(None, added) / ((count + 1) * model.Introductions.UnknownDensity(node));
            outbreak.Force(added);
        }
        else if (count > 1)
        {
            int handle = handles[random.Next(count)];
            ratio =
                PriorGain(handle, null) * count * model.Introductions.UnknownDensity(outbreak.Pool[handle].Receiver);
            outbreak.Remove(handle);
        }

        double allowance = Math.Log(ratio) + costBefore - Math.Log(1 - random.NextDouble());
        if (outbreak.Spread(allowance) && outbreak.AddedCost + outbreak.Unexplained.Cost <= allowance)
        {
            outbreak.Keep();
        }
        else
        {
            outbreak.Undo();
        }
    }

    /// <summary>The handles of the introductions. The list is reused by the next call.</summary>
    public List<int> List()
    {
        handles.Clear();
        for (int handle = outbreak.Pool.FirstSentBy(-1); handle != None; handle = outbreak.Pool.NextSent(handle))
        {
            handles.Add(handle);
        }

        return handles;
    }
}
