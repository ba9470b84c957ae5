using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The unrecorded contacts and local spread by which the infected nodes could reach a node on one step.
/// </summary>
internal sealed class SupposedCauses(OutbreakModel model, SampledOutbreak outbreak)
{
    /// <summary>The sum of their rates.</summary>
    public double Total(int node, int step) => Scan(node, step, double.PositiveInfinity, out _);

    /// <summary>One of them, in proportion to its rate; null when there is none.</summary>
    public Transmission? Draw(int node, int step, double total, SeededRandom random)
    {
        Scan(node, step, random.NextDouble() * total, out Transmission? reached);
        return reached;
    }

    /// <summary>Adds up the rates, and stops at the transmission with which the sum passes a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Scan(int node, int step, double limit, out Transmission? reached)
    {
        Strengths strengths = outbreak.Strengths;
        double[] times = outbreak.Times;
        double scale = model.MissingScale(step, strengths);
        UnrecordedSpell? missing = scale > 0 ? model.Missing : null;
        LocalRoute? local = model.Local?.Reaches(node) == true ? model.Local : null;
        float[] kernel = DistanceKernel.ByBand(strengths.Reach);
        double localRate = local?.RateAtNoDistance(node, strengths) ?? 0;
        double total = 0;
        reached = null;

        ReadOnlySpan<int> links = missing is null ? [] : missing.Links.ByReceiver[node];
        outbreak.Effort += (links.Length + (2 * outbreak.Infected.Count)) / 12;
        foreach (int link in links)
        {
            int sender = missing!.Links.Senders[link];
            if (times[sender] <= step)
            {
                total += scale * missing.RateOn(link) * model.Infectiousness.Of(sender, step, strengths.Fading);
                if (total > limit)
                {
                    reached = new Transmission(sender, node, step, Route.KnownLink, link);
                    return total;
                }
            }
        }

        foreach (int sender in outbreak.Infected)
        {
            if (times[sender] > step || sender == node)
            {
                continue;
            }

            double infectiousness = model.Infectiousness.Of(sender, step, strengths.Fading);
            total += missing is null ? 0 : infectiousness * scale * missing.NewLinkRate(sender, node);
            Route route = total > limit ? Route.NewLink : Route.Local;
            if (local is not null && local.Reaches(sender))
            {
                total +=
                    infectiousness
                    * localRate
                    * kernel[DistanceKernel.BandOf(local.Geography.SquaredDistance(sender, node))];
            }

            if (total > limit)
            {
                reached = new Transmission(sender, node, step, route);
                return total;
            }
        }

        return total;
    }
}
