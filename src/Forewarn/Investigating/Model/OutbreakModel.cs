using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>The four routes of infection on one clock, with the evidence. The chains of the sampler share it.</summary>
internal sealed record OutbreakModel
{
    public required StepClock Clock { get; init; }

    public required int NodeCount { get; init; }

    /// <summary>The nodes that had a contact by today, or are in the table of holdings.</summary>
    public required int[] KnownNodes { get; init; }

    public required Evidence Evidence { get; init; }

    public required Infectiousness Infectiousness { get; init; }

    public required RecordedRoute Recorded { get; init; }

    /// <summary>Null when the records are complete up to today, or there are none.</summary>
    public required UnrecordedSpell? Missing { get; init; }

    /// <summary>Null when no contact is expected in the horizon.</summary>
    public required UnrecordedSpell? Coming { get; init; }

    /// <summary>Null when no node has a place.</summary>
    public required LocalRoute? Local { get; init; }

    public required IntroductionPrior Introductions { get; init; }

    public required StrengthPrior Prior { get; init; }

    /// <summary>Every step at weight 1.</summary>
    public StepWeights EveryStep => field ??= new StepWeights(Clock, _ => 1);

    /// <summary>The first whole step at or after a time, or the step after today.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepFrom(double time) =>
        time > Clock.Today ? Clock.Today + 1 : double.ConvertToIntegerNative<int>(Math.Ceiling(time));

    /// <summary>
    /// Draws what a node would transmit if infected, from a time up to, but without, another, by today.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawPast(
        int node,
        double from,
        double end,
        Strengths strengths,
        SeededRandom random,
        List<Transmission> drawn
    )
    {
        foreach (ref readonly RecordedRoute.Contact contact in Recorded.SentFrom(node, from))
        {
            if (contact.Time >= end)
            {
                break;
            }

            if (random.Chance(strengths.ChanceOf(contact.Weight)))
            {
                drawn.Add(contact.AsTransmission);
            }
        }

        DrawSupposed(node, Missing, StepFrom(from), StepFrom(end), strengths, random, drawn);
    }

    /// <summary>Starts fetching what <see cref="DrawPast"/> will read of a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int node)
    {
        ReadOnlySpan<RecordedRoute.Contact> sent = Recorded.SentBy(node);
        CpuCache.Prefetch(sent, sent.Length - 1);
        Missing?.Prefetch(node);
        Local?.Prefetch(node);
    }

    /// <summary>Draws a node's transmissions by unrecorded contacts and local spread, over some steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawSupposed(
        int node,
        UnrecordedSpell? spell,
        int from,
        int end,
        Strengths strengths,
        SeededRandom random,
        List<Transmission> drawn
    )
    {
        if (spell is not null && end > from)
        {
            int first = drawn.Count;
            double expected = strengths.UnrecordedScale * spell.RateFrom(node) * spell.Weights.Sum(from, end);
            for (int count = RandomDraws.Poisson(random, expected); count > 0; count--)
            {
                int step = spell.Weights.Draw(from, end, random);
                if (random.Chance(Infectiousness.Of(node, step, strengths.Fading)))
                {
                    drawn.Add(new Transmission(node, node, step, Route.NewLink));
                }
            }

            if (drawn.Count > first)
            {
                spell.DrawReceivers(node, CollectionsMarshal.AsSpan(drawn)[first..], random);
            }
        }

        if (Local is not null && Local.Reaches(node) && end > from)
        {
            DrawLocal(Local, node, from, end, strengths, random, drawn);
        }
    }

    /// <summary>A transmission's chance if it is recorded, and otherwise its rate, before its sender fades.</summary>
    public double FullRateOf(in Transmission transmission, Strengths strengths) =>
        transmission.Route switch
        {
            Route.Recorded => strengths.ChanceOf(Recorded[transmission.Channel].Weight),
            Route.KnownLink => MissingScale(transmission.Step, strengths) * Missing!.RateOn(transmission.Channel),
            Route.NewLink => MissingScale(transmission.Step, strengths)
                * Missing!.NewLinkRate(transmission.Sender, transmission.Receiver),
            Route.Local => Local!.Rate(transmission.Sender, transmission.Receiver, strengths),
            _ => 1,
        };

    /// <summary>It is 1 for an introduction, because <see cref="Introductions"/> weighs those all together.</summary>
    public double RateOf(in Transmission transmission, Strengths strengths)
    {
        double rate = FullRateOf(transmission, strengths);
        bool fades = transmission.Route is not (Route.Recorded or Route.Introduction);
        return fades ? rate * Infectiousness.Of(transmission.Sender, transmission.Step, strengths.Fading) : rate;
    }

    public double MissingScale(int step, Strengths strengths) =>
        Missing is null ? 0 : strengths.UnrecordedScale * Missing.Weights[step];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawLocal(
        LocalRoute local,
        int node,
        int from,
        int end,
        Strengths strengths,
        SeededRandom random,
        List<Transmission> drawn
    )
    {
        // Drawn at an upper bound of the rate, and thinned to the true one.
        double bound = local.BoundFrom(node, strengths.Reach);
        double mostSusceptible = 0;
        foreach (double susceptibility in strengths.Susceptibility)
        {
            mostSusceptible = double.MaxNative(mostSusceptible, susceptibility);
        }

        double expected = strengths.LocalRate * mostSusceptible * bound * (end - from);
        for (int count = RandomDraws.Poisson(random, expected); count > 0; count--)
        {
            int step = from + random.Next(end - from);
            if (!random.Chance(Infectiousness.Of(node, step, strengths.Fading)))
            {
                continue;
            }

            int receiver = local.DrawFrom(node, strengths.Reach, bound, random);
            if (receiver >= 0 && random.Chance(strengths.Susceptibility[local.TypeOf(receiver)] / mostSusceptible))
            {
                drawn.Add(new Transmission(node, receiver, step, Route.Local));
            }
        }
    }
}
