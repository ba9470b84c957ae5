using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The transmissions that could have infected a node by some time, whoever sent them.</summary>
internal readonly struct PossibleCauses
{
    private readonly OutbreakModel model;
    private readonly Strengths strengths;
    private readonly int node;
    private readonly int endStep;
    private readonly double recorded;
    private readonly double unrecorded;
    private readonly double local;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PossibleCauses(OutbreakModel model, SampledOutbreak outbreak, int node, double by)
    {
        this.model = model;
        this.node = node;
        strengths = outbreak.Strengths;
        endStep = (int)by + 1;

        ReadOnlySpan<RecordedRoute.Contact> received = model.Recorded.ReceivedBy(node);
        foreach (ref readonly RecordedRoute.Contact contact in received)
        {
            if (contact.Time > by)
            {
                break;
            }

            double chance = strengths.ChanceOf(contact.Weight);
            recorded += chance;
            RecordedFromInfected += outbreak.TimeOf(contact.Sender) <= contact.Time ? chance : 0;
        }

        outbreak.Effort += 2 + (received.Length / 8);
        if (model.Missing is UnrecordedSpell missing)
        {
            unrecorded = strengths.UnrecordedScale * missing.RateTo(node) * missing.Weights.Sum(0, endStep);
        }

        if (model.Local is LocalRoute route && route.Reaches(node))
        {
            local = route.RateAtNoDistance(node, strengths) * route.Around(node).UpperBound(strengths.Reach) * endStep;
        }
    }

    /// <summary>The sum of their rates before any fading, or a little more.</summary>
    public double Total => recorded + unrecorded + local;

    /// <summary>The sum of the chances of the recorded contacts whose senders are infected in time.</summary>
    public double RecordedFromInfected { get; }

    public bool IncludeSupposed => unrecorded + local > 0;

    /// <summary>
    /// Gives each with chance <see cref="OutbreakModel.FullRateOf"/> / <see cref="Total"/>, or else null.
    /// </summary>
    public Transmission? Draw(SeededRandom random)
    {
        double draw = random.NextDouble() * Total;
        if (draw < recorded)
        {
            return DrawRecorded(draw, null);
        }

        if (draw < recorded + unrecorded)
        {
            return model.Missing!.DrawTo(node, model.Missing.Weights.Draw(0, endStep, random), random);
        }

        int sender =
            local > 0 ? model.Local!.Around(node).Draw(model.Local.Geography, node, strengths.Reach, random) : -1;
        return sender < 0 ? null : new Transmission(sender, node, random.Next(endStep), Route.Local);
    }

    /// <summary>A recorded contact from an infected sender, in proportion to its chance.</summary>
    public Transmission? DrawRecordedFromInfected(SampledOutbreak outbreak, SeededRandom random) =>
        DrawRecorded(random.NextDouble() * RecordedFromInfected, outbreak);

    private Transmission? DrawRecorded(double draw, SampledOutbreak? outbreak)
    {
        foreach (ref readonly RecordedRoute.Contact contact in model.Recorded.ReceivedBy(node))
        {
            if (outbreak is null || outbreak.TimeOf(contact.Sender) <= contact.Time)
            {
                draw -= strengths.ChanceOf(contact.Weight);
                if (draw < 0)
                {
                    return contact.AsTransmission;
                }
            }
        }

        return null;
    }
}
