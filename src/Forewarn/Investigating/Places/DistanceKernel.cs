namespace Forewarn;

/// <summary>How local spread falls with distance: 1 / (1 + (d / reach)^decay), tabled by bands of distance.</summary>
internal sealed class DistanceKernel
{
    public const int BandCount = 80;

    // A band is the exponent and the first bit of the squared distance, so about a fifth of the distance wide.
    private const int DroppedBits = 22;
    private const float ShortestKm = 1f / 32;
    private static readonly int FirstBand = BitConverter.SingleToInt32Bits(ShortestKm * ShortestKm) >> DroppedBits;
    private static readonly double[] LogDistances = [.. Enumerable.Range(0, BandCount).Select(LogDistanceOf)];

    public DistanceKernel(double reachKm, double decay)
    {
        ReachKm = reachKm;
        double logReach = Math.Log(reachKm);
        for (int band = 0; band < BandCount; band++)
        {
            ByBand[band] = 1 / (1 + MathF.Exp((float)(decay * (LogDistances[band] - logReach))));
        }
    }

    public double ReachKm { get; }

    public float[] ByBand { get; } = new float[BandCount];

    public static int BandOf(float squaredKm) =>
        Math.Clamp((BitConverter.SingleToInt32Bits(squaredKm) >> DroppedBits) - FirstBand, 0, BandCount - 1);

    private static double LogDistanceOf(int band)
    {
        int middle = ((band + FirstBand) << DroppedBits) | (1 << (DroppedBits - 1));
        return Math.Log(BitConverter.Int32BitsToSingle(middle)) / 2;
    }
}
