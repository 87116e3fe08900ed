namespace Sprat.Geometry;

/// <summary>A pixel rectangle, y down. <see cref="Right"/> and <see cref="Bottom"/> are just outside it.</summary>
internal readonly record struct Rect(int X, int Y, int Width, int Height)
{
    public Rect(Size size) : this(0, 0, size.Width, size.Height) { }

    public Rect(int x, int y, Size size) : this(x, y, size.Width, size.Height) { }

    public int Right => X + Width;
    public int Bottom => Y + Height;
    public Size Size => new(Width, Height);
    public long Area => (long)Width * Height;
    public bool IsEmpty => Width <= 0 || Height <= 0;
    public Rect Transposed => new(Y, X, Height, Width);

    public static Rect FromEdges(int left, int top, int right, int bottom) => new(left, top, right - left, bottom - top);

    public bool Contains(Rect other) => other.X >= X && other.Y >= Y && other.Right <= Right && other.Bottom <= Bottom;

    public bool Overlaps(Rect other) => other.X < Right && X < other.Right && other.Y < Bottom && Y < other.Bottom;

    public Rect Offset(int dx, int dy) => new(X + dx, Y + dy, Width, Height);

    public Rect Inflate(int by) => new(X - by, Y - by, Width + 2 * by, Height + 2 * by);

    /// <summary>The common part, which <see cref="IsEmpty"/> when there is none.</summary>
    public Rect Intersect(Rect other) =>
        FromEdges(Math.Max(X, other.X), Math.Max(Y, other.Y), Math.Min(Right, other.Right), Math.Min(Bottom, other.Bottom));

    public Rect Union(Rect other) =>
        FromEdges(Math.Min(X, other.X), Math.Min(Y, other.Y), Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));

    public override string ToString() => $"{X},{Y} {Width}x{Height}";
}
