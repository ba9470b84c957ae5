namespace Forewarn;

/// <summary>
/// How local spread falls with distance: 1 / (1 + (d / reach)^2.2). It is tabled by narrow bands of distance, for each
/// of the reaches that may be learned.
/// </summary>
internal static class DistanceKernel
{
    private const double Exponent = 2.2;
    private const double ShortestReach = 0.25;
    private const int Doublings = 7;
    private const int StepsPerDoubling = 4;

    // A band is the exponent and the first three bits of the squared distance, so about 4% of the distance wide.
    private const int DroppedBits = 20;
    private const int BandCount = 1 << (31 - DroppedBits);

    /// <summary>The distances in kilometres at which the kernel may have fallen to half.</summary>
    public static readonly double[] Reaches =
    [
        .. Enumerable
            .Range(0, (Doublings * StepsPerDoubling) + 1)
            .Select(step => ShortestReach * double.Exp2((double)step / StepsPerDoubling)),
    ];

    private static readonly float[]?[] Tables = new float[]?[Reaches.Length];

    public static int BandOf(float squaredDistance) => BitConverter.SingleToInt32Bits(squaredDistance) >> DroppedBits;

    /// <summary>The kernel by band, for the reach with this index.</summary>
    public static float[] ByBand(int reach) => Tables[reach] ??= Table(Reaches[reach]);

    private static float[] Table(double reach)
    {
        var table = new float[BandCount];
        for (int band = 0; band < BandCount; band++)
        {
            float squared = BitConverter.Int32BitsToSingle((band << DroppedBits) | (1 << (DroppedBits - 1)));
            table[band] = float.IsFinite(squared)
                ? (float)(1 / (1 + Math.Pow(squared / (reach * reach), Exponent / 2)))
                : 0;
        }

        return table;
    }
}
