namespace Forewarn;

/// <summary>The culls and vaccinations of one simulation: what is ordered, what is done, and when.</summary>
internal sealed class Control(OutbreakModel model, Practice practice, Policy policy, ulong luck)
{
    private readonly PriorityQueue<int, (int Due, int Order)> cases = new();
    private readonly PriorityQueue<int, (int Due, int Order)> rings = new();
    private readonly Queue<int> toVaccinate = new();
    private readonly HashSet<int> orderedVaccinated = [];
    private readonly Dictionary<int, int> removed = [];
    private readonly Dictionary<int, int> immune = [];
    private int orders;
    private double cullsLeft;
    private double vaccinationsLeft;

    public List<(int Node, int Step)> Culls { get; } = [];

    public int Vaccinations { get; private set; }

    /// <summary>The step on which it was culled in this simulation, if it has been.</summary>
    public int RemovedAt(int node) => removed.GetValueOrDefault(node, NodeHistory.Never);

    public bool Protects(int node, int step) =>
        removed.ContainsKey(node) || (immune.TryGetValue(node, out int from) && step >= from);

    /// <summary>Orders what follows a confirmation. One from before the first step keeps the ring of the team's practice.</summary>
    public void Confirm(int node, int confirmed, int first)
    {
        double wait = SeededRandom.Uniform(luck + 1, model.Keys[node]);
        int? delay = policy.CullDelay ?? practice.Culling?.Draw(wait, atLeast: Math.Max(0, first - confirmed));
        if (delay is int steps)
        {
            cases.Enqueue(node, (confirmed + steps, orders++));
        }

        bool isNew = confirmed >= first;
        foreach (int other in Around(node, isNew ? policy.RingKm ?? practice.RingKm : practice.RingKm))
        {
            if (!isNew || (policy.IsInRings?[other] ?? true))
            {
                rings.Enqueue(other, (confirmed + (delay ?? 0), orders++));
            }
        }

        foreach (int other in Around(node, isNew ? policy.VaccinateKm : 0))
        {
            if (orderedVaccinated.Add(other))
            {
                toVaccinate.Enqueue(other);
            }
        }
    }

    /// <summary>Does what is due on a step, as far as the teams can. Only a part of one job is carried over.</summary>
    public void Act(int step)
    {
        cullsLeft = policy.CullsPerStep + (double.IsFinite(cullsLeft) ? cullsLeft % 1 : 0);
        Cull(cases, step);
        Cull(rings, step);
        vaccinationsLeft = policy.VaccinationsPerStep + (double.IsFinite(vaccinationsLeft) ? vaccinationsLeft % 1 : 0);
        while (vaccinationsLeft >= 1 && toVaccinate.TryDequeue(out int node))
        {
            if (IsStanding(node, step) && !model.Evidence[node].IsCase)
            {
                vaccinationsLeft--;
                Vaccinations++;
                if (SeededRandom.Uniform(luck + 2, model.Keys[node]) < policy.Efficacy)
                {
                    immune[node] = step + policy.ImmuneAfter;
                }
            }
        }
    }

    private void Cull(PriorityQueue<int, (int Due, int Order)> waiting, int step)
    {
        while (cullsLeft >= 1 && waiting.TryPeek(out int node, out var order) && order.Due <= step)
        {
            waiting.Dequeue();
            if (IsStanding(node, step))
            {
                cullsLeft--;
                removed[node] = step;
                Culls.Add((node, step));
            }
        }
    }

    private bool IsStanding(int node, int step) => model.Evidence[node].IsStanding(step) && !removed.ContainsKey(node);

    private List<int> Around(int node, double km) =>
        km > 0 && model.Local is LocalRoute local && local.Reaches(node) ? local.Geography.Within(node, km) : [];
}
