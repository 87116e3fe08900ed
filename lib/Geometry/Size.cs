namespace Sprat.Geometry;

internal readonly record struct Size(int Width, int Height)
{
    public long Area => (long)Width * Height;
    public int LongerSide => Math.Max(Width, Height);
    public Size Transposed => new(Height, Width);

    public override string ToString() => $"{Width}x{Height}";
}
