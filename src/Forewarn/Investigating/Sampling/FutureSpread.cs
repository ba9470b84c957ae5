using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Carries a sampled outbreak on from today to the horizon. No evidence bears on that time.</summary>
internal sealed class FutureSpread(OutbreakModel model, SampledOutbreak outbreak, SeededRandom random)
{
    private readonly bool[] isInfected = new bool[model.NodeCount];
    private readonly List<Transmission> drawn = [];
    private readonly PriorityQueue<Transmission, double> pending = new();

    /// <summary>In the same unit as <see cref="SampledOutbreak.Effort"/>.</summary>
    public long Effort { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transmission[] Draw(double introductionRate)
    {
        int tomorrow = model.Clock.Today + 1;
        int steps = model.Clock.Last - model.Clock.Today;
        foreach (int node in outbreak.Infected)
        {
            Infect(node, tomorrow);
        }

        for (int count = RandomDraws.Poisson(random, introductionRate * steps); count > 0; count--)
        {
            int step = tomorrow + random.Next(steps);
            pending.Enqueue(Transmission.Introduction(model.Introductions.DrawNode(random), step), step);
        }

        List<Transmission> infections = [];
        while (pending.TryDequeue(out Transmission next, out _))
        {
            if (!isInfected[next.Receiver] && model.Evidence.IsOpen(next.Receiver, next.Time))
            {
                infections.Add(next);
                Infect(next.Receiver, next.Step);
            }
        }

        outbreak.Infected.ForEach(node => isInfected[node] = false);
        infections.ForEach(infection => isInfected[infection.Receiver] = false);
        return [.. infections];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Infect(int node, int step)
    {
        isInfected[node] = true;
        drawn.Clear();
        model.DrawSupposed(node, model.Coming, step, model.Clock.Last + 1, outbreak.Strengths, random, drawn);
        Effort += 2 + (3 * drawn.Count);
        foreach (Transmission transmission in drawn)
        {
            if (!isInfected[transmission.Receiver])
            {
                pending.Enqueue(transmission, transmission.Time);
            }
        }
    }
}
