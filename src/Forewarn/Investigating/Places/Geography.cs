using System.Numerics;

namespace Forewarn;

/// <summary>The places of the nodes as points in kilometres, in a tree that groups near ones.</summary>
internal sealed class Geography
{
    private const double EquatorialRadius = 6378.137;
    private const double EccentricitySquared = 0.00669437999014;
    private const double MeanRadius = 6371.0088;

    private readonly Vector3[] points;
    private readonly bool areDegrees;

    /// <summary>Coordinates that are not degrees are taken to be metres.</summary>
    public Geography((double X, double Y)?[] places, bool areDegrees, IEnumerable<int> nodes)
    {
        this.areDegrees = areDegrees;
        Order = [.. nodes.Where(node => places[node] is not null)];
        IsPlaced = new bool[places.Length];
        points = new Vector3[places.Length];

        // Measured from one of the places, so that single precision is good to a metre or so.
        var (originX, originY, originZ) = Order.Length > 0 ? InSpace(places[Order[0]]!.Value) : default;
        foreach (int node in Order)
        {
            var (x, y, z) = InSpace(places[node]!.Value);
            points[node] = new Vector3((float)(x - originX), (float)(y - originY), (float)(z - originZ));
            IsPlaced[node] = true;
        }

        Root = Order.Length > 0 ? Split(0, Order.Length) : null;
    }

    private Geography(Geography whole, IEnumerable<int> nodes)
    {
        areDegrees = whole.areDegrees;
        points = whole.points;
        IsPlaced = whole.IsPlaced;
        Order = [.. nodes.Where(node => IsPlaced[node])];
        Root = Order.Length > 0 ? Split(0, Order.Length) : null;
    }

    /// <summary>The nodes that have a place. Those of any cluster are next to each other.</summary>
    public int[] Order { get; }

    public bool[] IsPlaced { get; }

    public Cluster? Root { get; }

    /// <summary>The same points, with only these nodes in the tree.</summary>
    public Geography Among(IEnumerable<int> nodes) => new(this, nodes);

    public Vector3 PointOf(int node) => points[node];

    /// <summary>In a straight line, which for local spread is as good as along the ground.</summary>
    public float SquaredDistance(int one, int other) => Vector3.DistanceSquared(points[one], points[other]);

    /// <summary>Along the ground, in kilometres.</summary>
    public double Distance(int one, int other)
    {
        double straight = Math.Sqrt(SquaredDistance(one, other));
        return areDegrees ? 2 * MeanRadius * Math.Asin(Math.Min(1, straight / (2 * MeanRadius))) : straight;
    }

    /// <summary>The placed node that is nearest to a point, or −1 when there is none.</summary>
    public int NearestTo(Vector3 point)
    {
        int nearest = -1;
        float nearestSquared = float.PositiveInfinity;
        Visit(Root);
        return nearest;

        void Visit(Cluster? cluster)
        {
            if (cluster is null || cluster.SquaredGap(point) >= nearestSquared)
            {
                return;
            }

            if (cluster.Low is not null && cluster.High is not null)
            {
                bool lowIsNearer = cluster.Low.SquaredGap(point) <= cluster.High.SquaredGap(point);
                Visit(lowIsNearer ? cluster.Low : cluster.High);
                Visit(lowIsNearer ? cluster.High : cluster.Low);
                return;
            }

            foreach (int node in Order.AsSpan(cluster.Start, cluster.Count))
            {
                float squared = Vector3.DistanceSquared(point, points[node]);
                if (squared < nearestSquared)
                {
                    nearest = node;
                    nearestSquared = squared;
                }
            }
        }
    }

    /// <summary>The other nodes within a distance of one that has a place.</summary>
    public List<int> Within(int node, double km)
    {
        List<int> found = [];
        Visit(Root);
        return found;

        void Visit(Cluster? cluster)
        {
            if (cluster is null || cluster.SquaredGap(points[node]) > km * km)
            {
                return;
            }

            Visit(cluster.Low);
            Visit(cluster.High);
            foreach (int other in cluster.Low is null ? Order.AsSpan(cluster.Start, cluster.Count) : [])
            {
                if (other != node && Distance(node, other) <= km)
                {
                    found.Add(other);
                }
            }
        }
    }

    /// <summary>A stretch of the order, without its halves.</summary>
    public Cluster ClusterOf(int start, int count)
    {
        Vector3 least = points[Order[start]];
        Vector3 most = least;
        Vector3 centre = default;
        foreach (int node in Order.AsSpan(start, count))
        {
            least = Vector3.MinNative(least, points[node]);
            most = Vector3.MaxNative(most, points[node]);
            centre += points[node] / count;
        }

        return new Cluster(start, count, least, most, centre);
    }

    private (double X, double Y, double Z) InSpace((double X, double Y) place)
    {
        if (!areDegrees)
        {
            return (place.X / 1000, place.Y / 1000, 0);
        }

        var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(place.X));
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(place.Y));
        double radius = EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));
        double fromAxis = radius * cosLatitude;
        return (fromAxis * cosLongitude, fromAxis * sinLongitude, radius * (1 - EccentricitySquared) * sinLatitude);
    }

    private Cluster Split(int start, int count)
    {
        const int MostInLeaf = 2;
        Span<int> nodes = Order.AsSpan(start, count);
        Cluster cluster = ClusterOf(start, count);
        Vector3 extent = cluster.Most - cluster.Least;
        if (count <= MostInLeaf || extent == Vector3.Zero)
        {
            return cluster;
        }

        int axis = extent.X >= extent.Y ? 0 : 1;
        axis = extent.Z > extent[axis] ? 2 : axis;
        int lowCount = Partition(nodes, axis, (cluster.Least[axis] + cluster.Most[axis]) / 2);
        if (lowCount == 0 || lowCount == count)
        {
            return cluster;
        }

        return cluster with
        {
            Low = Split(start, lowCount),
            High = Split(start + lowCount, count - lowCount),
        };
    }

    /// <summary>Moves the nodes below the middle to the front, and counts them.</summary>
    private int Partition(Span<int> nodes, int axis, float middle)
    {
        int low = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            if (points[nodes[i]][axis] < middle)
            {
                (nodes[low], nodes[i]) = (nodes[i], nodes[low]);
                low++;
            }
        }

        return low;
    }
}

/// <summary>A stretch of <see cref="Geography.Order"/>, with the box around its points and its two halves.</summary>
internal sealed record Cluster(int Start, int Count, Vector3 Least, Vector3 Most, Vector3 Centre)
{
    public Cluster? Low { get; init; }

    public Cluster? High { get; init; }

    public float SquaredWidth => Vector3.DistanceSquared(Least, Most);

    public float SquaredGap(Vector3 point) => Vector3.DistanceSquared(point, Vector3.ClampNative(point, Least, Most));
}
