namespace Forewarn;

/// <summary>
/// What is added to each quantity before its logarithm is taken. It keeps zero finite, and sets the size below which
/// differences stop mattering.
/// </summary>
internal static class Smoothing
{
    public const float UsualDegree = 0.2f;
    public const float RecentUsesOfNode = 0.05f;
    public const float RecentUsesOfLink = 0.02f;
    public const float Gap = 0.03f;
    public const float Age = 0.1f;
    public const float ExpectedLinks = 1e-3f;
    public const float ChanceAlongKnownLinks = 1e-3f;
    public const float Hazard = 1e-5f;
    public const float Visits = 0.1f;
    public const float Prevalence = 1e-6f;
}
