using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>Carries a drawn outbreak on from today to the horizon. No evidence bears on that time.</summary>
internal sealed class FutureSpread(OutbreakModel model)
{
    private const int Lookahead = 3;

    private readonly NodeSet infected = new(model.NodeCount);
    private readonly List<Transmission> drawn = [];
    private readonly List<Transmission> infections = [];
    private readonly int tomorrow = model.Clock.Today + 1;

    // By step, from tomorrow.
    private readonly List<Transmission>[] pending =
    [
        .. Enumerable.Range(0, model.Clock.Last - model.Clock.Today).Select(_ => new List<Transmission>()),
    ];

    /// <summary>Of the latest draw, in the same unit as <see cref="SampledOutbreak.Effort"/>.</summary>
    public long Effort { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transmission[] Draw(OutbreakDraw outbreak, SeededRandom random)
    {
        Effort = 0;
        infections.Clear();
        for (int i = 0; i < outbreak.Infections.Length; i++)
        {
            PrefetchAhead(outbreak.Infections, i);
            Infect(outbreak.Infections[i].Receiver, tomorrow, outbreak.Strengths, random);
        }

        for (int count = RandomDraws.Poisson(random, outbreak.IntroductionRate * pending.Length); count > 0; count--)
        {
            int ahead = random.Next(pending.Length);
            pending[ahead].Add(Transmission.Introduction(model.Introductions.DrawNode(random), tomorrow + ahead));
        }

        foreach (List<Transmission> onStep in pending)
        {
            // The list grows on the way, since transmissions on one step chain.
            for (int i = 0; i < onStep.Count; i++)
            {
                PrefetchAhead(CollectionsMarshal.AsSpan(onStep), i);
                Transmission next = onStep[i];
                if (!infected.Contains(next.Receiver) && model.Evidence.IsOpen(next.Receiver, next.Time))
                {
                    infections.Add(next);
                    Infect(next.Receiver, next.Step, outbreak.Strengths, random);
                }
            }

            onStep.Clear();
        }

        Array.ForEach(outbreak.Infections, infection => infected.Remove(infection.Receiver));
        infections.ForEach(infection => infected.Remove(infection.Receiver));
        return [.. infections];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchAhead(ReadOnlySpan<Transmission> queue, int place)
    {
        if (place + Lookahead < queue.Length)
        {
            model.Coming?.Prefetch(queue[place + Lookahead].Receiver);
            model.Local?.Prefetch(queue[place + Lookahead].Receiver);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Infect(int node, int step, Strengths strengths, SeededRandom random)
    {
        infected.Add(node);
        drawn.Clear();
        model.DrawSupposed(node, model.Coming, step, model.Clock.Last + 1, strengths, random, drawn);
        Effort += 2 + (3 * drawn.Count);
        foreach (Transmission transmission in drawn)
        {
            if (!infected.Contains(transmission.Receiver))
            {
                pending[transmission.Step - tomorrow].Add(transmission);
            }
        }
    }
}
