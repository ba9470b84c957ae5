namespace Forewarn.Workflows;

/// <summary>What a finished shard stores: all that <c>merge</c> needs, without the contacts.</summary>
/// <param name="Sweep">Equal only for the same revision of the results, network, options and cells.</param>
/// <param name="Version">The version of Forewarn that computed it.</param>
/// <param name="Shard">Which part it is.</param>
/// <param name="Settings">All of the sweep's settings.</param>
/// <param name="Realisations">The cells that each setting has.</param>
/// <param name="Cells">This part's cells, in order.</param>
/// <param name="Origin">How the sweep was called, and how it read its data.</param>
internal sealed record ShardFile(
    string Sweep,
    string Version,
    Shard Shard,
    SweepSetting[] Settings,
    int Realisations,
    CellResult[] Cells,
    SweepOrigin Origin
);
