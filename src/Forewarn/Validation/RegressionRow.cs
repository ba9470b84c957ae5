namespace Forewarn;

/// <summary>Many (index case, replayed node) rows of one degree and risk, and how many of them were infected.</summary>
internal readonly record struct RegressionRow(int Degree, double Risk, double Rows, double Infected);
