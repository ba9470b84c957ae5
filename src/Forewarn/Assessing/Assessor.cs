namespace Forewarn;

/// <summary>Makes the list for one outbreak and its track record, and warns of what is weak in them.</summary>
internal sealed class Assessor(History history, ForecastOptions options, Work work)
{
    public Assessment Assess(IEnumerable<string> ids, IForecastMethod asked)
    {
        options.Check();
        history.Require(LoyaltyForecast.SnapshotsNeeded, "A forecast");
        int[] indexCases = history.RequireIndexCases(ids);
        var fitter = new ForecastFitter(history, options, work);

        TrackRecorder Record()
        {
            // Such a method shares no work with the paper's, and their buffers need not be held together.
            if (!asked.Traits.IsScoredByClass)
            {
                fitter.FitLoyaltyAhead();
            }

            return new TrackRecorder(fitter, asked);
        }

        // The record comes first, because a fitter only moves forwards in time. A companion can work beside it, unless
        // the outbreaks are stochastic, which leave no memory to spare.
        bool areSideBySide = asked.Traits.UsesOlderLinks && !options.Outbreak.IsStochastic && work.Threads > 1;
        var (recorder, list) = areSideBySide
            ? work.Both(Record, () => new ForecastList(fitter.Companion(), asked, indexCases))
            : (Record(), new ForecastList(fitter, asked, indexCases));
        MethodFit fit = list.Fit;
        if (fit.FallbackReason is not null)
        {
            recorder = new TrackRecorder(fitter, fit.Method);
        }

        List<string> warnings = [.. history.Unused.Warnings];
        if (fit.FallbackReason is not null)
        {
            warnings.Add(
                $"The history is too thin for the method '{asked.Name}': {fit.FallbackReason}. "
                    + "The paper's method is used instead."
            );
        }

        warnings.AddRange(IndexCaseWarnings(indexCases, fit.Method, list.Ranking.Length));
        warnings.AddRange(recorder.Warnings);

        // A list with no order does no better than any other, and its own warning says what would help.
        warnings.AddRange(
            list.TellsNodesApart ? recorder.BaselineWarnings : [NoOrderWarning(list.Ranking, list.Focus)]
        );
        if (fit.Method.Traits.GivesLoyaltyRisk)
        {
            warnings.AddRange(list.Paper.Model.Warnings);
        }

        return new Assessment(history, options, indexCases, fit.Method, list.Paper.Model)
        {
            Ranking = list.Ranking,
            TrackRecord = recorder.Record,
            Trust = recorder.Trust,
            TellsNodesApart = list.TellsNodesApart,
            OverlapWithOtherCases = list.Overlap,
            Warnings = warnings,
        };
    }

    private static string NoOrderWarning(RankedNode[] ranking, bool[] focus)
    {
        bool reachesMost = 2 * ranking.Count(node => node.Steps is not null) > focus.AsSpan().Count(true);
        string advice = reachesMost
            ? "A simulated outbreak reaches most nodes. To separate them, "
                + $"name a column of volumes with {Setting.Weight}, and lower {Setting.Transmission}, "
                + "the chance for each unit, until it no longer does; "
                + $"or try fewer {Setting.Steps} or a shorter {Setting.Window}."
            : $"To separate them, give a longer history, or try another {Setting.Window} or {Setting.Method}.";
        return $"The forecast cannot tell the listed nodes apart, so their order means nothing. {advice}";
    }

    private IEnumerable<string> IndexCaseWarnings(int[] indexCases, IForecastMethod method, int listed)
    {
        string consequence = method.Traits.UsesOlderLinks
            ? " This list supposes that it becomes active again, and rests on its older links."
            : "";
        foreach (int node in indexCases.Where(node => history.Latest.Outgoing.Degree(node) == 0))
        {
            yield return $"The index case '{history.Nodes[node]}' has no outgoing link in the latest snapshot "
                + $"({history.Latest.Start} to {history.Latest.End}), "
                + $"so its replay is empty and the paper's method can say nothing about it.{consequence}";
        }

        if (listed == 0)
        {
            yield return "The list is empty because this method has nothing to go on. "
                + $"That does not mean that nobody is at risk: try another {Setting.Method}, "
                + $"a longer {Setting.Window} or a wider {Setting.Focus}.";
        }
    }
}
