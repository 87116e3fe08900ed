namespace Sprat.Geometry;

/// <summary>Convex polygons around points. All run clockwise on screen (y down), with no vertex in the middle of an edge.</summary>
internal static class ConvexHull
{
    /// <summary>Coordinates are worked on as whole hundredths, for which products of doubles are exact.</summary>
    private const double Hundredths = 100;

    /// <summary>The smallest convex polygon, from its leftmost vertex (Andrew's monotone chain).</summary>
    public static RealPoint[] Of(IEnumerable<RealPoint> points)
    {
        RealPoint[] sorted = [.. points];
        Array.Sort(sorted, (a, b) => a.X != b.X ? a.X.CompareTo(b.X) : a.Y.CompareTo(b.Y));
        if (sorted.Length == 0 || sorted[0] == sorted[^1])
            return [.. sorted.Take(1)];
        return [.. Chain(sorted), .. Chain(Enumerable.Reverse(sorted))];
    }

    /// <summary>
    /// A polygon of little area and at most <paramref name="maxVertices"/> vertices, each of at most two decimals, that covers
    /// the points and stays inside 0..<paramref name="bounds"/>, where the points must lie. There always is one of 4 or more.
    /// </summary>
    /// <returns>Empty for no points; null when no triangle was found that stays inside.</returns>
    public static RealPoint[]? Cover(IEnumerable<RealPoint> points, int maxVertices, Size bounds)
    {
        var corner = new RealPoint(bounds.Width * Hundredths, bounds.Height * Hundredths);
        RealPoint[] Widened(IEnumerable<RealPoint> inner, double margin) => Of(inner.SelectMany(point => GridCell(point, margin, corner)));

        // A point that misses the grid by a rounding error of its own arithmetic counts as on it.
        RealPoint[] hull = Widened(Of(points).Select(point => new RealPoint(point.X * Hundredths, point.Y * Hundredths)), margin: -1e-7);
        if (hull.Length is 1 or 2)
            hull = Widened(hull, margin: 1);
        RealPoint[]? cover = hull.Length <= maxVertices ? hull : new TangentPolygon(hull, corner).Smallest(maxVertices);
        return cover is null ? null : [.. Of(cover).Select(point => new RealPoint(point.X / Hundredths, point.Y / Hundredths))];
    }

    /// <summary>Above 0 where <paramref name="b"/> points clockwise of <paramref name="a"/>.</summary>
    public static double Cross(RealPoint a, RealPoint b) => a.X * b.Y - a.Y * b.X;

    public static RealPoint Between(RealPoint from, RealPoint to) => new(to.X - from.X, to.Y - from.Y);

    /// <summary>The whole-numbered points around a point and its margin, kept between 0,0 and <paramref name="corner"/>.</summary>
    public static RealPoint[] GridCell(RealPoint point, double margin, RealPoint corner)
    {
        // Through integers, so that no negative zero comes out to be printed with its sign.
        static long Within(double value, double limit) => (long)Math.Clamp(value, 0, limit);
        long left = Within(Math.Floor(point.X - margin), corner.X), right = Within(Math.Ceiling(point.X + margin), corner.X);
        long top = Within(Math.Floor(point.Y - margin), corner.Y), bottom = Within(Math.Ceiling(point.Y + margin), corner.Y);
        return [new(left, top), new(right, top), new(right, bottom), new(left, bottom)];
    }

    /// <summary>One side of the hull, without its last vertex.</summary>
    private static List<RealPoint> Chain(IEnumerable<RealPoint> sorted)
    {
        List<RealPoint> chain = [];
        foreach (RealPoint point in sorted)
        {
            while (chain.Count > 1 && Cross(Between(chain[^2], chain[^1]), Between(chain[^2], point)) <= 0)
                chain.RemoveAt(chain.Count - 1);
            chain.Add(point);
        }
        chain.RemoveAt(chain.Count - 1);
        return chain;
    }
}
