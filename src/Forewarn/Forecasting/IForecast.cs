namespace Forewarn;

/// <summary>A fitted method, ready to forecast the window after its history. It is called from several threads at once.</summary>
public interface IForecast
{
    /// <summary>
    /// Writes each node's risk in one joint outbreak. <paramref name="risks"/> has an entry for each
    /// of <see cref="History.Nodes"/> and arrives as zeros; a node that is left at zero is not listed.
    /// Entries for index cases, unknown nodes and nodes out of focus are ignored.
    /// </summary>
    void Predict(ReadOnlySpan<int> indexCases, Span<double> risks);
}
