namespace Forewarn;

/// <summary>What was known before one past window, and what then happened in it.</summary>
/// <param name="Before">The source of every feature.</param>
/// <param name="After">The source of every outcome.</param>
/// <param name="Age">0 for the latest window of the history, 1 for the one before, and so on.</param>
internal sealed record TrainingWindow(KnownPast Before, Snapshot After, int Age)
{
    /// <summary>Older windows count for less, so that the model follows a changing population.</summary>
    public float Weight => MathF.Pow(0.85f, Age);
}
