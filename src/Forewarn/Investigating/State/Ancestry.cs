using System.Numerics;

namespace Forewarn;

/// <summary>
/// The nodes whose causes are pinned: the cases, the infected suspects, and all on the way to them. Their places and
/// spells lie side by side, so that one pass finds who could have infected a node over the fence.
/// </summary>
internal sealed class Ancestry(OutbreakModel model)
{
    private const int ColumnCount = 6;

    private readonly PackedNodes list = new(model.NodeCount);
    private readonly List<Spell> spells = [];

    // The point, the steps on which it is infectious, and how much it passes on.
    private readonly float[][] columns = [.. Enumerable.Range(0, ColumnCount).Select(_ => new float[64])];

    public int Count => list.Count;

    public ReadOnlySpan<int> Nodes => list.Nodes;

    public bool Contains(int node) => list.Contains(node);

    public int PlaceOf(int node) => list.PlaceOf(node);

    public Spell SpellAt(int place) => spells[place];

    public Spell SpellOf(int node) => spells[list.PlaceOf(node)];

    public void Add(int node, double time, Rates rates)
    {
        list.Add(node);
        spells.Add(model.Evidence[node].SpellFrom(time));
        if (Count + Vector<float>.Count > columns[0].Length)
        {
            for (int column = 0; column < ColumnCount; column++)
            {
                Array.Resize(ref columns[column], 4 * Count);
            }
        }

        Describe(Count - 1, rates);
    }

    public void Remove(int node)
    {
        if (list.PlaceOf(node) is not (>= 0 and int place))
        {
            return;
        }

        list.Remove(node);
        spells[place] = spells[^1];
        spells.RemoveAt(Count);
        foreach (float[] column in columns)
        {
            column[place] = column[Count];
            column[Count] = 0;
        }
    }

    /// <summary>Holds a node as the state has it infected, or not at all if it is not.</summary>
    public void Follow(OutbreakState state, int node)
    {
        Remove(node);
        if (state.CauseOf(node) != 0)
        {
            Add(node, state.InfectionOf(node).Time, state.Rates);
        }
    }

    /// <summary>Must follow every change of the rates.</summary>
    public void Refresh(Rates rates)
    {
        for (int place = 0; place < Count; place++)
        {
            Describe(place, rates);
        }
    }

    /// <summary>
    /// Roughly each one's local spread to a point between two steps, by place, and the total. It only guides proposals,
    /// so its kernel has a fixed decay of 2.5, which needs no more than square roots.
    /// </summary>
    public double WeighNear(Vector3 point, float from, float end, double reachKm, ref float[] weights)
    {
        if (weights.Length < columns[0].Length)
        {
            weights = new float[columns[0].Length];
        }

        float perSquaredReach = (float)(1 / (reachKm * reachKm));
        Vector<float> total = default;
        for (int place = 0; place < Count; place += Vector<float>.Count)
        {
            Vector<float> x = new Vector<float>(columns[0], place) - Vector.Create(point.X);
            Vector<float> y = new Vector<float>(columns[1], place) - Vector.Create(point.Y);
            Vector<float> z = new Vector<float>(columns[2], place) - Vector.Create(point.Z);
            Vector<float> squared = ((x * x) + (y * y) + (z * z)) * perSquaredReach;
            Vector<float> overlap =
                Vector.MinNative(new Vector<float>(columns[4], place), Vector.Create(end))
                - Vector.MaxNative(new Vector<float>(columns[3], place), Vector.Create(from));

            // A spell that misses the steps is not ruled out, but gets less the further off it lies.
            Vector<float> gap = Vector<float>.One - Vector.MinNative(overlap, default);
            Vector<float> spread =
                gap * gap * (Vector<float>.One + (squared * Vector.SquareRoot(Vector.SquareRoot(squared))));
            Vector<float> steps = Vector.MaxNative(overlap, default) + Vector<float>.One;
            Vector<float> weight = new Vector<float>(columns[5], place) * steps / spread;
            weight.CopyTo(weights, place);
            total += weight;
        }

        return Vector.Sum(total);
    }

    private void Describe(int place, Rates rates)
    {
        int node = Nodes[place];
        if (!(model.Local?.Reaches(node) ?? false))
        {
            return;
        }

        Spell spell = spells[place];
        Course course = rates.Course;
        Vector3 point = model.Local.Geography.PointOf(node);
        double faded = Math.Min(spell.Step + course.Duration, spell.Found + (1.5 * course.HalfLife));
        columns[0][place] = point.X;
        columns[1][place] = point.Y;
        columns[2][place] = point.Z;
        columns[3][place] = (float)(spell.Step + course.Latent);
        columns[4][place] = (float)Math.Min(spell.End, faded);
        columns[5][place] = (float)rates.LocalRateOf(node);
    }
}
