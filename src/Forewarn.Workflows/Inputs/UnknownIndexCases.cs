using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Says why index cases are not among the nodes, from all that the input files show.</summary>
/// <param name="nodes">The nodes.</param>
/// <param name="excluded">The list that removed some, if any did.</param>
/// <param name="idsWithoutContacts">The ids that only the attributes have.</param>
internal sealed class UnknownIndexCases(NodeIds nodes, IdListFile? excluded, List<string> idsWithoutContacts)
{
    /// <exception cref="ForewarnException">Some are unknown. It names them all.</exception>
    public void Refuse(IEnumerable<string> indexCases)
    {
        List<string> unknown = [.. indexCases.Where(id => nodes.IndexOf(id) < 0).Distinct()];
        if (unknown.Count > 0)
        {
            bool hasSlip = unknown.Exists(id => !IsExcluded(id) && !HasNoContacts(id) && !IsSeveral(id));
            string remedy =
                $" Correct {Setting.IndexCase}, or check {Setting.Source}, {Setting.Target} and {Setting.Exclude}.";
            throw new ForewarnException(string.Join(" ", unknown.Select(Explain)) + (hasSlip ? remedy : ""));
        }
    }

    private bool IsExcluded(string id) => excluded?.Ids.Contains(NodeIds.Normalize(id)) == true;

    private bool HasNoContacts(string id) => idsWithoutContacts.Contains(NodeIds.Normalize(id));

    private bool IsSeveral(string id) => id.Split(',', ';', ' ').Any(part => nodes.IndexOf(part) >= 0);

    private string Explain(string id)
    {
        string start = $"The index case '{id}'";
        if (IsExcluded(id))
        {
            return $"{start} is removed by '{excluded!.Name}'. "
                + $"Take it out of that file, or leave out {Setting.Exclude}.";
        }

        if (HasNoContacts(id))
        {
            return $"{start} is known from the {Setting.Attributes}, but has no contacts in the records.";
        }

        if (IsSeveral(id))
        {
            return $"{start} is not in the contacts, and looks like several ids. Repeat {Setting.IndexCase} for each.";
        }

        string loose = IdSpelling.Loose(NodeIds.Normalize(id));
        string[] near = [.. nodes.Where(node => IdSpelling.Loose(node) == loose)];
        near = near.Length > 0 ? near : NearMatches.Find(NodeIds.Normalize(id), nodes);
        string advice =
            near.Length > 0
                ? $"Did you mean {string.Join(" or ", near.Select(CellText.Quote))}?"
                : $"Ids there look like {CellText.Examples(nodes)}.";
        return $"{start} is not in the contacts. {advice}";
    }
}
