using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>
/// Learns the strengths from what the sampled outbreak's nodes transmitted, and what they could have.
/// </summary>
internal sealed class StrengthMoves(
    OutbreakModel model,
    SampledOutbreak outbreak,
    SeededRandom random,
    RandomDraws draws
)
{
    private const int Tries = 3;
    private const int LongestShift = 3;
    private const int EventsForShortShifts = 100;

    private readonly List<float> recordedWeights = [];
    private readonly List<Transmission> unrecorded = [];
    private readonly List<Transmission> local = [];
    private readonly int endStep = model.Clock.Today + 1;
    private readonly bool hasEarlierCases = model.Evidence.Cases.Exists(known => known.FoundStep < model.Clock.Today);

    public void Move()
    {
        StrengthPrior prior = model.Prior;
        bool learnsLocal = prior.LearnsTheRest && model.Local is not null;
        if (prior.LearnsContactHazard || learnsLocal || hasEarlierCases)
        {
            ListTransmissions();
        }

        if (prior.LearnsContactHazard)
        {
            MoveContactHazard();
        }

        if (learnsLocal)
        {
            MoveLocalSpread(model.Local!);
        }

        if (prior.LearnsTheRest)
        {
            MoveFading();
        }
    }

    /// <summary>A step on the scale of logarithms, of a size that suits a rate seen through so many events.</summary>
    private double DrawFactor(int events) => Math.Exp(2 * random.NextNormal() / Math.Sqrt(events + 1));

    /// <summary>A move up or down a list of values. It is short when there are many events.</summary>
    private int DrawShift(int events)
    {
        int length = 1 + random.Next(events > EventsForShortShifts ? 1 : LongestShift);
        return random.Chance(0.5) ? length : -length;
    }

    private bool Accepts(double logRatio) => Math.Log(1 - random.NextDouble()) < logRatio;

    private void ListTransmissions()
    {
        recordedWeights.Clear();
        unrecorded.Clear();
        local.Clear();
        TransmissionPool pool = outbreak.Pool;
        foreach (int node in outbreak.Infected)
        {
            for (int handle = pool.FirstSentBy(node); handle != None; handle = pool.NextSent(handle))
            {
                if (pool[handle].Route == Route.Recorded)
                {
                    recordedWeights.Add(model.Recorded[pool[handle].Channel].Weight);
                }
                else
                {
                    (pool[handle].Route == Route.Local ? local : unrecorded).Add(pool[handle]);
                }
            }
        }

        outbreak.Effort += 10 + (2 * outbreak.Infected.Count) + recordedWeights.Count + local.Count;
    }

    private double InfectiousSteps(int node, StepWeights weights, int fading) =>
        model.Infectiousness.Sum(node, weights, model.StepFrom(outbreak.TimeOf(node)), endStep, fading);

    /// <summary>The unrecorded transmissions to expect of a node, at the forecast's own scale.</summary>
    private double UnrecordedExposure(int node, int fading) =>
        model.Missing is UnrecordedSpell missing
            ? missing.RateFrom(node) * InfectiousSteps(node, missing.Weights, fading)
            : 0;

    private void MoveContactHazard()
    {
        double weightThatFailed = 0;
        double exposure = 0;
        foreach (int node in outbreak.Infected)
        {
            weightThatFailed += model.Recorded.WeightSentFrom(node, outbreak.TimeOf(node));
            exposure += UnrecordedExposure(node, outbreak.Strengths.Fading);
        }

        recordedWeights.ForEach(weight => weightThatFailed -= weight);
        double current = LogPosterior(outbreak.Strengths);
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            double hazard = outbreak.Strengths.ContactHazard * DrawFactor(recordedWeights.Count + unrecorded.Count);
            Strengths tried = model.Prior.WithHazard(outbreak.Strengths, hazard);
            double posterior = LogPosterior(tried);
            if (Accepts(posterior - current))
            {
                outbreak.Strengths = tried;
                current = posterior;
            }
        }

        double LogPosterior(Strengths strengths)
        {
            double log =
                model.Prior.LogOfHazard(strengths.ContactHazard) - (strengths.ContactHazard * weightThatFailed);
            double ofUnitWeight = Math.Log(strengths.ChanceOf(1));
            foreach (float weight in recordedWeights)
            {
                log += weight == 1 ? ofUnitWeight : Math.Log(strengths.ChanceOf(weight));
            }

            return log
                + (unrecorded.Count * Math.Log(strengths.UnrecordedScale))
                - (strengths.UnrecordedScale * exposure);
        }
    }

    private void MoveLocalSpread(LocalRoute route)
    {
        Strengths strengths = outbreak.Strengths;
        double[] exposures = LocalExposures(route, strengths.Reach);
        int reach = strengths.Reach + DrawShift(local.Count);
        if (reach >= 0 && reach < DistanceKernel.Reaches.Length)
        {
            // The rate changes with the reach, so that as many transmissions are expected as before.
            double[] triedExposures = LocalExposures(route, reach);
            double factor = Weighted(exposures, strengths) / Weighted(triedExposures, strengths);
            Strengths tried = strengths with
            {
                Reach = reach,
                LocalRate = strengths.LocalRate * (factor > 0 ? factor : 1),
            };
            double logRatio =
                model.Prior.LogOfLocal(tried.LocalRate, reach)
                - model.Prior.LogOfLocal(strengths.LocalRate, strengths.Reach);
            foreach (var (sender, receiver, _, _, _) in local)
            {
                logRatio += Math.Log(route.Rate(sender, receiver, tried) / route.Rate(sender, receiver, strengths));
            }

            if (Accepts(logRatio))
            {
                strengths = tried;
                exposures = triedExposures;
            }
        }

        double exposure = Weighted(exposures, strengths);
        double rate = strengths.LocalRate;
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            double tried = rate * DrawFactor(local.Count);
            double priorGain =
                model.Prior.LogOfLocal(tried, strengths.Reach) - model.Prior.LogOfLocal(rate, strengths.Reach);
            rate = Accepts(priorGain + (local.Count * Math.Log(tried / rate)) - ((tried - rate) * exposure))
                ? tried
                : rate;
        }

        outbreak.Strengths = strengths with
        {
            LocalRate = rate,
            Susceptibility = DrawSusceptibility(route, rate, exposures),
        };
    }

    private static double Weighted(double[] byType, Strengths strengths)
    {
        double total = 0;
        for (int type = 0; type < byType.Length; type++)
        {
            total += byType[type] * strengths.Susceptibility[type];
        }

        return total;
    }

    private double[] DrawSusceptibility(LocalRoute route, double rate, double[] exposures)
    {
        if (exposures.Length == 1)
        {
            return outbreak.Strengths.Susceptibility;
        }

        const double Shape = StrengthPrior.SusceptibilityShape;
        var counts = new int[exposures.Length];
        local.ForEach(transmission => counts[route.TypeOf(transmission.Receiver)]++);
        return [.. counts.Select((count, type) => draws.NextGamma(Shape + count, Shape + (rate * exposures[type])))];
    }

    /// <summary>By type of receiver, the local transmissions to expect at a rate and susceptibility of 1.</summary>
    private double[] LocalExposures(LocalRoute route, int reach)
    {
        var exposures = new double[route.TypeNames.Length];
        foreach (int node in outbreak.Infected)
        {
            if (route.Reaches(node))
            {
                AddLocalExposure(route, node, reach, outbreak.Strengths.Fading, exposures);
            }
        }

        return exposures;
    }

    private void AddLocalExposure(LocalRoute route, int node, int reach, int fading, double[] exposures)
    {
        double steps = InfectiousSteps(node, model.EveryStep, fading);
        for (int type = 0; type < exposures.Length; type++)
        {
            exposures[type] += steps * route.Around(node).Mass(reach, type);
        }
    }

    private void MoveFading()
    {
        int current = outbreak.Strengths.Fading;
        int count = Infectiousness.HalfLivesInDays.Length;
        int tried = random.Chance(0.25) ? random.Next(count) : current + DrawShift(0);
        if (
            tried >= 0
            && tried < count
            && tried != current
            && Accepts(LogPosteriorOfFading(tried) - LogPosteriorOfFading(current))
        )
        {
            outbreak.Strengths = outbreak.Strengths with { Fading = tried };
        }
    }

    private double LogPosteriorOfFading(int fading)
    {
        double log = StrengthPrior.LogOfFading(fading);
        if (!hasEarlierCases)
        {
            return log;
        }

        Strengths strengths = outbreak.Strengths;
        var exposures = new double[strengths.Susceptibility.Length];
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            log -= strengths.UnrecordedScale * UnrecordedExposure(known.Node, fading);
            if (model.Local is LocalRoute route && route.Reaches(known.Node))
            {
                AddLocalExposure(route, known.Node, strengths.Reach, fading, exposures);
            }
        }

        foreach (Transmission transmission in unrecorded.Concat(local))
        {
            log += Math.Log(model.Infectiousness.Of(transmission.Sender, transmission.Step, fading));
        }

        return log - (strengths.LocalRate * Weighted(exposures, strengths));
    }
}
