namespace Sprat.Geometry;

/// <summary>How upright pixels were turned to store them.</summary>
internal enum Rotation
{
    None,
    Clockwise,
    CounterClockwise,
}
