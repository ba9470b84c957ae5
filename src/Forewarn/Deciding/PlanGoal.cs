namespace Forewarn;

/// <summary>What a plan of visits is for.</summary>
public enum PlanGoal
{
    /// <summary>Suspects, and then the most onward spread prevented, with the legal visits fitted in.</summary>
    Control,

    /// <summary>The most unsuspected infections found.</summary>
    Find,

    /// <summary>Suspects, and then the soonest lifting of the zones.</summary>
    Clear,
}
