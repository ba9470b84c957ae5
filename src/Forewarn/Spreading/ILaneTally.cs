namespace Forewarn;

/// <summary>Turns the finished rows of a sweep into counts for each outbreak and class; one per thread.</summary>
internal unsafe interface ILaneTally
{
    /// <summary>Adds nodes of the present class, as rows on the first snapshot and on the second. <paramref name="scratch"/> has room for as many.</summary>
    void Add(Lane* first, Lane* second, Lane* scratch, int count);

    /// <summary>Files what was added under this class, in place of the sweep before's.</summary>
    void EndClass(int group);

    /// <summary>One outbreak's counts, summed over its runs.</summary>
    void Read(int outbreak, PairCounts counts);
}
