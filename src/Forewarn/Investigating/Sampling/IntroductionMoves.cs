using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>Adds and removes unknown sources, and weighs the introductions of an outbreak.</summary>
internal sealed class IntroductionMoves(OutbreakModel model, SampledOutbreak outbreak, SeededRandom random)
{
    private readonly List<int> handles = [];

    /// <summary>The logarithm of the prior of the outbreak's introductions, up to a constant.</summary>
    public double LogPrior()
    {
        IntroductionPrior prior = model.Introductions;
        List();
        double log = 0;
        double product = 1;
        double sourceOdds = 0;
        for (int i = 0; i < handles.Count; i++)
        {
            ref readonly Transmission introduction = ref outbreak.Pool[handles[i]];
            product *= prior.UnknownDensity(introduction.Receiver) * (i == 0 ? 1 : prior.OddsOfAnother(i));
            sourceOdds += prior.SourceOdds(introduction);
            if (product < 1e-200)
            {
                log += Math.Log(product);
                product = 1;
            }
        }

        outbreak.Effort += handles.Count / 2;
        return log + Math.Log(product * sourceOdds);
    }

    public void AddOrRemove()
    {
        double logRatio = -LogPrior();
        int count = handles.Count;
        double costBefore = outbreak.Unexplained.Cost;
        if (random.Chance(0.5))
        {
            int node = model.Introductions.DrawNode(random);
            outbreak.Force(Transmission.Introduction(node, random.Next(model.Clock.Today + 1)));
            logRatio -= Math.Log((count + 1) * model.Introductions.UnknownDensity(node));
        }
        else if (count > 1)
        {
            int handle = handles[random.Next(count)];
            logRatio += Math.Log(count * model.Introductions.UnknownDensity(outbreak.Pool[handle].Receiver));
            outbreak.Remove(handle);
        }

        double allowance = logRatio + LogPrior() + costBefore - Math.Log(1 - random.NextDouble());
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
