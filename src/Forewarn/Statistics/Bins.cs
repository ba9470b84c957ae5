namespace Forewarn;

/// <summary>Equal bins over a range, from which density curves are drawn.</summary>
internal sealed record Bins(double From, double To, int Count)
{
    /// <summary>Added to a position, it keeps a fraction that lies on an edge in the bin that it opens.</summary>
    public const double Nudge = 1e-9;

    public double Width => (To - From) / Count;

    /// <summary>Finer bins for more values, so that a small study's curve is not all noise.</summary>
    public static Bins For(double from, double to, int values) =>
        new(
            from,
            to,
            values switch
            {
                < 200 => 10,
                < 1000 => 20,
                < 5000 => 40,
                _ => 50,
            }
        );

    /// <summary>
    /// The density at the middle of each bin. Values beyond the bins count in the total. Empty when there are no
    /// values.
    /// </summary>
    public Mark[] Density(ReadOnlySpan<double> values)
    {
        var counts = new int[values.IsEmpty ? 0 : Count];
        foreach (double value in values)
        {
            if (value >= From && value <= To)
            {
                counts[Math.Min((int)(((value - From) / Width) + Nudge), Count - 1)]++;
            }
        }

        double scale = Width * values.Length;
        return [.. counts.Select((count, bin) => new Mark(Middle(bin), count / scale))];
    }

    /// <summary>
    /// A fitted density averaged over the same bins, so that it can be compared with
    /// <see cref="Density(ReadOnlySpan{double})"/>.
    /// </summary>
    public Mark[] Density(LandauMixture fit) =>
        [
            .. Enumerable
                .Range(0, Count)
                .Select(bin => new Mark(
                    Middle(bin),
                    fit.Probability(From + (bin * Width), Math.Min(To, From + ((bin + 1) * Width))) / Width
                )),
        ];

    public double Middle(int bin) => From + ((bin + 0.5) * Width);
}
