using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>Collects contacts, in any order, into a <see cref="ContactLog"/>. Self-contacts are left out.</summary>
public sealed class ContactLogBuilder
{
    private readonly Dictionary<string, int> positions = new(StringComparer.Ordinal);
    private readonly List<string> ids = [];
    private readonly List<int> sources = [];
    private readonly List<int> targets = [];
    private readonly List<double> times = [];
    private readonly List<double> weights = [];
    private bool hasDates;

    /// <summary>Adds a contact along which infection can pass from the source to the target.</summary>
    /// <exception cref="ForewarnException">
    /// An id is empty, the weight is not positive, or the contact differs from earlier ones in
    /// having a date or a weight.
    /// </exception>
    public ContactLogBuilder Add(string source, string target, Moment time, double? weight = null)
    {
        source = NodeIds.Normalize(source);
        target = NodeIds.Normalize(target);
        if (source.Length == 0 || target.Length == 0)
        {
            throw new ForewarnException("A contact needs an id for both its source and its target.");
        }

        if (weight is double given && !(given > 0 && double.IsFinite(given)))
        {
            throw new ForewarnException(
                Invariant($"The weight of the contact from '{source}' to '{target}' must be positive, not {given}.")
            );
        }

        if (times.Count > 0 && (time.IsDate != hasDates || weight.HasValue != weights.Count > 0))
        {
            throw new ForewarnException(
                "Give all contacts dates or all numbers, and give all of them a weight or none."
            );
        }

        if (source != target)
        {
            hasDates = time.IsDate;
            sources.Add(PositionOf(source));
            targets.Add(PositionOf(target));
            times.Add(time.Value);
            if (weight.HasValue)
            {
                weights.Add(weight.Value);
            }
        }

        return this;
    }

    /// <summary>The contacts added so far.</summary>
    public ContactLog Build()
    {
        NodeIds nodes = ContactLog.NumberNodes([.. ids], out int[] nodeOf);
        int[] Renumber(List<int> column) => [.. column.Select(position => nodeOf[position])];
        return new ContactLog(
            nodes,
            times.Count,
            Renumber(sources),
            Renumber(targets),
            [.. times],
            weights.Count > 0 ? [.. weights] : null,
            hasDates
        );
    }

    private int PositionOf(string id)
    {
        ref int position = ref CollectionsMarshal.GetValueRefOrAddDefault(positions, id, out bool seen);
        if (!seen)
        {
            position = ids.Count;
            ids.Add(id);
        }

        return position;
    }
}
