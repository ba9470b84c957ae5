using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The steps with a contact that a link, or one side of a node, has had before some origin.</summary>
internal struct Activity
{
    /// <summary>Their number, faded with four half-lives from short to long.</summary>
    public Vector4 Recent;

    /// <summary>The same, of those on which a link was first used.</summary>
    public Vector4 RecentFirsts;

    /// <summary>Those at the forecast's time of year, in earlier years.</summary>
    public float InSeason;

    /// <summary>Those at that time of year in the latest year.</summary>
    public float InLastSeason;

    public float Count;

    public float Links;

    /// <summary>1 over the age of the latest, in steps; 0 when there is none.</summary>
    public float Freshness;

    /// <summary>The age of the earliest, in steps.</summary>
    public float Age;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Activity other)
    {
        Recent += other.Recent;
        RecentFirsts += other.RecentFirsts;
        InSeason += other.InSeason;
        InLastSeason += other.InLastSeason;
        Count += other.Count;
        Links += other.Links;
        Freshness = float.MaxNative(Freshness, other.Freshness);
        Age = float.MaxNative(Age, other.Age);
    }
}
