using static Sprat.Geometry.ConvexHull;

namespace Sprat.Geometry;

/// <summary>
/// Finds a small polygon around a hull with whole-numbered vertices. Its sides are chosen among lines that touch
/// the hull: a polygon is a path once round through them, and its area is a sum over the corners on that path.
/// </summary>
internal sealed class TangentPolygon
{
    private const int MostHullEdges = 160, EvenDirections = 48;

    private readonly RealPoint limit;
    private readonly Tangent[] lines;

    /// <summary>By line, then by how many lines further round the next side lies.</summary>
    private readonly Corner?[][] corners;

    /// <param name="limit">The polygon stays between 0,0 and this.</param>
    public TangentPolygon(RealPoint[] hull, RealPoint limit)
    {
        this.limit = limit;
        lines = [.. Directions(hull, limit)
            .Where(direction => direction != default)
            .DistinctBy(Angle)
            .OrderBy(Angle)
            .Select(direction => new Tangent(hull.MinBy(vertex => Cross(direction, vertex)), direction))];
        corners = [.. lines.Select((line, index) => Enumerable.Range(1, lines.Length - 1)
            .Select(step => lines[(index + step) % lines.Length])
            .TakeWhile(next => Cross(line.Direction, next.Direction) > 0)
            .Select(next => Meet(line, next))
            .ToArray())];
    }

    public RealPoint[]? Smallest(int maxVertices)
    {
        // The best polygon has a side between any two neighbouring sides of the best one through line 0, so few starts need trying.
        Path? best = Round(0, maxVertices);
        for (int start = 1, last = best?.SecondLine ?? lines.Length - 1; start <= last; start++)
        {
            if (Round(start, maxVertices) is { } path && path.Area < (best?.Area ?? double.MaxValue))
                best = path;
        }
        return best?.Vertices;
    }

    private static double Angle(RealPoint direction) => Math.Atan2(direction.Y, direction.X);

    /// <summary>The hull's longest edges, an even fan that includes the axes, and the tangents from the corners of the bounds.</summary>
    private static IEnumerable<RealPoint> Directions(RealPoint[] hull, RealPoint limit)
    {
        double width = hull.Max(vertex => vertex.X) - hull.Min(vertex => vertex.X), height = hull.Max(vertex => vertex.Y) - hull.Min(vertex => vertex.Y);
        RealPoint[] edges = [.. hull.Select((vertex, index) => Between(vertex, hull[(index + 1) % hull.Length]))];
        IEnumerable<RealPoint> fan = Enumerable.Range(0, EvenDirections)
            .Select(step => double.SinCosPi(2.0 * step / EvenDirections))
            .Select(turn => new RealPoint((long)(turn.CosPi * width), (long)(turn.SinPi * height)));
        IEnumerable<RealPoint> FromCorner(RealPoint corner) => hull.SelectMany<RealPoint, RealPoint>((vertex, index) =>
            (Cross(edges[(index + hull.Length - 1) % hull.Length], Between(vertex, corner)) < 0, Cross(edges[index], Between(vertex, corner)) < 0) switch
            {
                (false, true) => [Between(vertex, corner)],
                (true, false) => [Between(corner, vertex)],
                _ => [],
            });
        return edges.OrderByDescending(edge => edge.X * edge.X + edge.Y * edge.Y).Take(MostHullEdges)
            .Concat(fan)
            .Concat(new RealPoint[] { default, limit with { Y = 0 }, limit, limit with { X = 0 } }.SelectMany(FromCorner));
    }

    /// <summary>Where two sides meet, moved outward of both onto the grid, which uncovers nothing; null where that is out of bounds.</summary>
    private Corner? Meet(Tangent from, Tangent to)
    {
        double along = Cross(Between(from.Touch, to.Touch), to.Direction) / Cross(from.Direction, to.Direction);
        var exact = new RealPoint(from.Touch.X + along * from.Direction.X, from.Touch.Y + along * from.Direction.Y);
        if (exact.X < -1 || exact.Y < -1 || exact.X > limit.X + 1 || exact.Y > limit.Y + 1)
            return null;

        // A sharp corner has its first grid point some way out along its middle line.
        RealPoint outward = Unit(Between(Unit(to.Direction), Unit(from.Direction)));
        for (int distance = 0; distance < 64; distance = 2 * distance + 1)
        {
            foreach (RealPoint vertex in GridCell(new RealPoint(exact.X + distance * outward.X, exact.Y + distance * outward.Y), margin: 0, limit))
            {
                if (!from.HasInside(vertex) && !to.HasInside(vertex))
                    return new Corner(vertex, Cross(from.Touch, vertex) + Cross(vertex, to.Touch));
            }
        }
        return null;
    }

    private static RealPoint Unit(RealPoint vector)
    {
        double length = Math.Sqrt(vector.X * vector.X + vector.Y * vector.Y);
        return new RealPoint(vector.X / length, vector.Y / length);
    }

    /// <summary>The best polygon that has the line <paramref name="start"/> as a side.</summary>
    private Path? Round(int start, int maxVertices)
    {
        int count = lines.Length, bestSides = 0;
        double[] area = [0, .. Enumerable.Repeat(double.PositiveInfinity, count)];
        double bestArea = double.PositiveInfinity;
        List<int[]> cameFrom = [];
        for (int sides = 1; sides <= Math.Min(maxVertices, count); sides++)
        {
            cameFrom.Add(new int[count + 1]);
            area = AddSide(start, area, cameFrom[^1]);
            if (area[count] < bestArea)
                (bestArea, bestSides) = (area[count], sides);
        }

        var vertices = new RealPoint[bestSides];
        int second = 0;
        for (int side = bestSides - 1, at = count; side >= 0; at = cameFrom[side--][at])
            (vertices[side], second) = (corners[(start + cameFrom[side][at]) % count][at - cameFrom[side][at] - 1]!.Value.Vertex, at);
        return bestSides > 0 ? new Path(vertices, bestArea, second) : null;
    }

    /// <summary>From the least area that reaches each line, the least with one more corner.</summary>
    private double[] AddSide(int start, double[] area, int[] cameFrom)
    {
        double[] next = new double[area.Length];
        Array.Fill(next, double.PositiveInfinity);
        for (int from = 0; from < lines.Length; from++)
        {
            Corner?[] ahead = double.IsFinite(area[from]) ? corners[(start + from) % lines.Length] : [];
            for (int to = from + 1; to <= Math.Min(lines.Length, from + ahead.Length); to++)
            {
                if (ahead[to - from - 1] is { } corner && area[from] + corner.Area < next[to])
                    (next[to], cameFrom[to]) = (area[from] + corner.Area, from);
            }
        }
        return next;
    }

    private readonly record struct Tangent(RealPoint Touch, RealPoint Direction)
    {
        public bool HasInside(RealPoint point) => Cross(Direction, Between(Touch, point)) > 0;
    }

    /// <param name="Area">This corner's terms of the shoelace sum, from where one side touches the hull to where the next does.</param>
    private readonly record struct Corner(RealPoint Vertex, double Area);

    private sealed record Path(RealPoint[] Vertices, double Area, int SecondLine);
}
