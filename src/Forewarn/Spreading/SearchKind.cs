namespace Forewarn;

/// <summary>Which search follows many outbreaks. All give the same counts.</summary>
internal enum SearchKind
{
    ByNetwork,
    Plain,
    Lanes,

    /// <summary>
    /// Sixteen at a time, by <see cref="BatchSearch"/>. Only pairs of outbreaks are counted this way.
    /// </summary>
    Batches,
}
