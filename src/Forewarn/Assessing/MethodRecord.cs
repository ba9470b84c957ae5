namespace Forewarn;

/// <summary>One method's means over the outbreaks of a <see cref="TrackRecord"/>.</summary>
internal sealed record MethodRecord(string Method, double InfectedInTop, double AveragePrecision);
