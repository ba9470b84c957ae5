namespace Forewarn;

/// <summary>The chance that a node of degree k keeps its loyalty status: T(k) = a + b ln k, within [0, 1].</summary>
public sealed class TransitionLine
{
    internal TransitionLine(double intercept, double slope)
    {
        Intercept = intercept;
        Slope = slope;
    }

    /// <summary>The chance at degree 1, a.</summary>
    public double Intercept { get; }

    /// <summary>The change for each unit of ln k, b.</summary>
    public double Slope { get; }

    /// <summary>The chance at a degree of at least 1.</summary>
    public double At(int degree) => Math.Clamp(Intercept + (Slope * Math.Log(degree)), 0, 1);

    internal TransitionLine Complement() => new(1 - Intercept, 0 - Slope);
}
