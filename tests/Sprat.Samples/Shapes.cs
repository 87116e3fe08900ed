using System.Numerics;

namespace Sprat.Samples;

/// <summary>The distance from a point to a shape's edge, negative inside.</summary>
internal delegate float Shape(Vector2 point);

internal static class Shapes
{
    public static Shape Circle(float x, float y, float radius) => p => Vector2.Distance(p, new(x, y)) - radius;

    public static Shape Ellipse(float x, float y, float across, float down) => p =>
    {
        Vector2 unit = (p - new Vector2(x, y)) / new Vector2(across, down);
        return (unit.Length() - 1) * unit.Length() / (unit / new Vector2(across, down)).Length();
    };

    public static Shape Box(float left, float top, float right, float bottom, float corner) => p =>
    {
        Vector2 beyond = Vector2.Max(new Vector2(left, top) - p, p - new Vector2(right, bottom)) + new Vector2(corner);
        return Vector2.Max(beyond, Vector2.Zero).Length() + Math.Min(Math.Max(beyond.X, beyond.Y), 0) - corner;
    };

    public static Shape Stroke(float x1, float y1, float x2, float y2, float radius) => p => ToSegment(p, new(x1, y1), new(x2, y2)) - radius;

    public static Shape Polygon(params Vector2[] corners) => p =>
    {
        float nearest = float.MaxValue;
        bool inside = false;
        foreach ((Vector2 a, Vector2 b) in corners.Zip([.. corners[1..], corners[0]]))
        {
            nearest = Math.Min(nearest, ToSegment(p, a, b));
            inside ^= a.Y > p.Y != b.Y > p.Y && p.X < a.X + (p.Y - a.Y) * (b.X - a.X) / (b.Y - a.Y);
        }
        return inside ? -nearest : nearest;
    };

    public static Shape Star(float x, float y, float outer, float inner, int points) => Polygon([.. Enumerable.Range(0, points * 2).Select(i =>
        new Vector2(x, y) + (i % 2 == 0 ? outer : inner) * new Vector2(float.SinPi((float)i / points), -float.CosPi((float)i / points)))]);

    public static Shape Union(params Shape[] shapes) => p => shapes.Min(shape => shape(p));

    private static float ToSegment(Vector2 p, Vector2 a, Vector2 b) =>
        Vector2.Distance(p, Vector2.Lerp(a, b, Math.Clamp(Vector2.Dot(p - a, b - a) / (b - a).LengthSquared(), 0, 1)));
}
