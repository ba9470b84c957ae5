namespace Forewarn.Workflows;

/// <summary>Travel on the WGS84 ellipsoid, by Vincenty's direct formulae.</summary>
internal static class Wgs84
{
    private const double EquatorRadius = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double PolarRadius = EquatorRadius * (1 - Flattening);
    private const double SecondEccentricitySquared = (1 / ((1 - Flattening) * (1 - Flattening))) - 1;

    // Each round gains nearly three digits.
    private const int Rounds = 4;

    /// <summary>
    /// The longitude and latitude reached along a bearing, in degrees from north. The longitude is within half a turn
    /// of the start's, so it may pass 180. The letters are Vincenty's.
    /// </summary>
    public static (double X, double Y) Destination((double X, double Y) start, double bearing, double metres)
    {
        var (sinBearing, cosBearing) = Math.SinCos(double.DegreesToRadians(bearing));
        double reducedLatitude = Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(start.Y)));
        var (sinU, cosU) = Math.SinCos(reducedLatitude);
        double sigma1 = Math.Atan2(sinU, cosU * cosBearing);
        double sinAlpha = cosU * sinBearing;
        double cosSquaredAlpha = 1 - (sinAlpha * sinAlpha);
        double uSquared = cosSquaredAlpha * SecondEccentricitySquared;
        double a = 1 + (uSquared / 16384 * (4096 + (uSquared * (-768 + (uSquared * (320 - (175 * uSquared)))))));
        double b = uSquared / 1024 * (256 + (uSquared * (-128 + (uSquared * (74 - (47 * uSquared))))));

        // Terms in the cube of b are left out: they come to less than a centimetre.
        double Series(double arc, double factor)
        {
            double cosMiddle = Math.Cos((2 * sigma1) + arc);
            return Math.Sin(arc) * (cosMiddle + (factor * Math.Cos(arc) * ((2 * cosMiddle * cosMiddle) - 1)));
        }

        double firstGuess = metres / (PolarRadius * a);
        double sigma = firstGuess;
        for (int round = 0; round < Rounds; round++)
        {
            sigma = firstGuess + (b * Series(sigma, b / 4));
        }

        var (sinSigma, cosSigma) = Math.SinCos(sigma);
        double latitude = Math.Atan2(
            (sinU * cosSigma) + (cosU * sinSigma * cosBearing),
            (1 - Flattening) * double.Hypot(sinAlpha, (sinU * sinSigma) - (cosU * cosSigma * cosBearing))
        );
        double lambda = Math.Atan2(sinSigma * sinBearing, (cosU * cosSigma) - (sinU * sinSigma * cosBearing));
        double c = Flattening / 16 * cosSquaredAlpha * (4 + (Flattening * (4 - (3 * cosSquaredAlpha))));
        double east = lambda - ((1 - c) * Flattening * sinAlpha * (sigma + (c * Series(sigma, c))));
        return (start.X + double.RadiansToDegrees(east), double.RadiansToDegrees(latitude));
    }
}
