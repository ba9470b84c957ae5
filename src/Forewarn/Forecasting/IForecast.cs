namespace Forewarn;

/// <summary>
/// A fitted method, ready to forecast the window after its history. It is called from several threads at once.
/// </summary>
public interface IForecast
{
    /// <summary>
    /// Writes each node's risk in one joint outbreak. <paramref name="risks"/> has an entry for each
    /// of <see cref="History.Nodes"/> and arrives as zeros; a node that is left at zero is not listed.
    /// Entries for index cases, unknown nodes and nodes out of focus are ignored.
    /// </summary>
    void Predict(ReadOnlySpan<int> indexCases, Span<double> risks);

    /// <summary>The same forecast by class of node, if it can be scored that way, which is far quicker.</summary>
    internal IClassForecast? ByClass => null;

    /// <summary>Forecasts up to sixteen separate outbreaks, each into its own array of risks.</summary>
    internal void PredictEach(ReadOnlySpan<int[]> outbreaks, double[][] risks)
    {
        for (int i = 0; i < outbreaks.Length; i++)
        {
            Array.Clear(risks[i]);
            Predict(outbreaks[i], risks[i]);
        }
    }
}
