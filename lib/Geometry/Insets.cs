namespace Sprat.Geometry;

/// <summary>Distances inward from each edge of a rectangle.</summary>
internal readonly record struct Insets(int Left, int Top, int Right, int Bottom)
{
    public int Horizontal => Left + Right;
    public int Vertical => Top + Bottom;

    /// <summary>What lies between <paramref name="box"/> and the edges of its canvas.</summary>
    public static Insets Around(Rect box, Size canvas) => new(box.X, box.Y, canvas.Width - box.Right, canvas.Height - box.Bottom);

    public Rect Inside(Size canvas) => new(Left, Top, canvas.Width - Horizontal, canvas.Height - Vertical);
}
