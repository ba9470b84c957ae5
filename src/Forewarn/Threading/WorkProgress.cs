namespace Forewarn;

/// <summary>How far a long operation has come. It may be reported from any thread.</summary>
/// <param name="Stage">What is being done, in plain words.</param>
/// <param name="Fraction">The share of this stage that is finished, from 0 to 1.</param>
public readonly record struct WorkProgress(string Stage, double Fraction);
