namespace Forewarn;

/// <summary>
/// Follows one outbreak at a time on one snapshot, reusing its buffers; one per thread. Index
/// cases never count as infected. Each <see cref="Run"/> replaces the answers of the last.
/// </summary>
internal interface IOutbreakSearch
{
    /// <summary>The nodes infected in at least one run, in no promised order.</summary>
    ReadOnlySpan<int> Infected { get; }

    /// <summary>Spreads one joint outbreak from distinct index cases.</summary>
    void Run(ReadOnlySpan<int> indexCases);

    /// <summary>The number of runs in which a node is infected.</summary>
    int Runs(int node);

    /// <summary>The share of runs, f, in which a node is infected.</summary>
    double Frequency(int node);

    /// <summary>The earliest step at which a node is infected in any run, or 0 if it never is.</summary>
    int Step(int node);

    /// <summary>The mean number of new infections at steps 1, 2, … τ.</summary>
    double[] Incidence();
}
