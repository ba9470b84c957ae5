namespace Forewarn.Files;

/// <summary>A bound on a number that stands for a result, such as <c>&lt;35</c> for a Ct value.</summary>
internal sealed record Threshold(bool IsUpper, bool IsInclusive, double Bound)
{
    /// <summary>Null when the text is a plain value.</summary>
    public static Threshold? Parse(string typed)
    {
        string text = typed.Trim();
        return
            text is ['<' or '>', ..]
            && NumberText.Parse(text[1..].TrimStart('=', ' ').Replace(',', '.'), '.') is double bound
            ? new Threshold(text[0] == '<', text[1] == '=', bound)
            : null;
    }

    public bool Holds(double number) => number == Bound ? IsInclusive : number < Bound == IsUpper;
}
