namespace Forewarn.Workflows;

/// <summary>The choice between named index cases and every node in turn.</summary>
internal static class IndexCaseChoice
{
    public static void CheckAndRecord(WorkflowRun run, IReadOnlyList<string> named, bool all)
    {
        if (named.Count > 0 && all)
        {
            throw new ForewarnException($"{Setting.IndexCase} and {Setting.All} exclude each other. Give one of them.");
        }

        if (named.Count == 0 && !all)
        {
            throw new ForewarnException(
                $"Name where the outbreak was found with {Setting.IndexCase} ID, "
                    + $"or take every node in turn with {Setting.All}."
            );
        }

        run.Record(Setting.IndexCase, Json.Array(named, id => id));
        run.Record(Setting.All, all);
    }
}
