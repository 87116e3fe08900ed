namespace Sprat.Geometry;

internal readonly record struct Point(int X, int Y);

/// <summary>A point that need not lie on the pixel grid.</summary>
internal readonly record struct RealPoint(double X, double Y);
