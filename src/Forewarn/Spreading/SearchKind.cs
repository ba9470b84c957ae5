namespace Forewarn;

/// <summary>Which search follows many deterministic outbreaks. All give the same counts.</summary>
internal enum SearchKind
{
    ByNetwork,
    Plain,
    Lanes,
}
