namespace Forewarn.Files;

/// <summary>Finds the places that are numbers, but cannot be where a node is.</summary>
internal static class StrayPlaces
{
    private const int FewestPlaces = 4;
    private const int MostPlacesSeen = 2_000;
    private const double KmPerDegree = 111;

    // An outlier is this many times as far from the middle as most places are, and no nearer than these.
    private const double UsualShare = 0.75;
    private const int FarFactor = 10;
    private const double LeastFarKm = 300;
    private const double LeastFarMetres = 100_000;

    // A grid with numbers this large is in metres, and has its origin far from any holding.
    private const double LeastMetres = 10_000;

    // This many far places near one another are an island or an overseas territory.
    private const int FewestOfIsland = 5;

    /// <summary>The nodes at 0, 0 or at a number such as −9999.</summary>
    public static List<int> Placeholders((double X, double Y)?[] places, bool areDegrees)
    {
        List<(double X, double Y)> others = [.. Sample(places).Where(place => place != (0, 0))];
        bool isOriginEmpty = areDegrees || others.Count == 0 || IsInMetres(others);
        bool IsPlaceholder((double X, double Y) place) =>
            place.X == place.Y
            && (place.X is -999 or -9_999 or -99_999 or 999_999 or 9_999_999 || (place.X is 0 or -1 && isOriginEmpty));
        return [.. Enumerable.Range(0, places.Length).Where(node => places[node] is { } place && IsPlaceholder(place))];
    }

    public static List<int> Outliers((double X, double Y)?[] places, bool areDegrees)
    {
        List<(double X, double Y)> sample = Sample(places);
        if (sample.Count < FewestPlaces)
        {
            return [];
        }

        // Longitudes are counted from one of the places, so that 179° and −179° are neighbours.
        double meridian = areDegrees ? Quantile(sample.Select(place => place.X), 0.5) : 0;
        double East(double x) => areDegrees ? Math.IEEERemainder(x - meridian, 360) : x;
        double middleX = Quantile(sample.Select(place => East(place.X)), 0.5);
        double middleY = Quantile(sample.Select(place => place.Y), 0.5);
        double scaleY = areDegrees ? KmPerDegree : 1;
        double scaleX = areDegrees ? KmPerDegree * Math.Cos(double.DegreesToRadians(middleY)) : 1;
        double Distance((double X, double Y) place) =>
            double.Hypot((East(place.X) - middleX) * scaleX, (place.Y - middleY) * scaleY);

        double least = IsInMetres(sample) ? LeastFarMetres : 0;
        double usual = Quantile(sample.Distinct().Select(Distance), UsualShare);
        double limit = Math.Max(FarFactor * usual, areDegrees ? LeastFarKm : least);
        List<int> far =
        [
            .. Enumerable.Range(0, places.Length).Where(node => places[node] is { } place && Distance(place) > limit),
        ];

        (double, double) AreaOf(int node) =>
            (
                Math.Floor(East(places[node]!.Value.X) * scaleX / limit),
                Math.Floor(places[node]!.Value.Y * scaleY / limit)
            );
        bool IsSwapped(int node) => Distance((places[node]!.Value.Y, places[node]!.Value.X)) <= limit;
        Dictionary<(double, double), int> placesIn = far.DistinctBy(node => places[node])
            .CountBy(AreaOf)
            .ToDictionary();
        int Neighbours(int node)
        {
            var (column, row) = AreaOf(node);
            int[] steps = [-1, 0, 1];
            return steps.Sum(east => steps.Sum(north => placesIn.GetValueOrDefault((column + east, row + north))));
        }

        return limit > 0 ? far.FindAll(node => IsSwapped(node) || Neighbours(node) < FewestOfIsland) : [];
    }

    private static bool IsInMetres(List<(double X, double Y)> sample) =>
        Quantile(sample.Select(place => Math.Max(Math.Abs(place.X), Math.Abs(place.Y))), 0.5) >= LeastMetres;

    private static List<(double X, double Y)> Sample((double X, double Y)?[] places)
    {
        int step = 1 + (places.Count(place => place is not null) / MostPlacesSeen);
        return
        [
            .. places.Where(place => place is not null).Where((_, i) => i % step == 0).Select(place => place!.Value),
        ];
    }

    private static double Quantile(IEnumerable<double> numbers, double share)
    {
        double[] sorted = [.. numbers];
        Array.Sort(sorted);
        return sorted[(int)(share * (sorted.Length - 1))];
    }
}
