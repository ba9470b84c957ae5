namespace Forewarn;

// The settings of a choice of sentinels.
public readonly partial record struct Setting
{
    internal static Setting Candidates => new("candidates");
    internal static Setting Count => new("count");
    internal static Setting Within => new("within");
}
