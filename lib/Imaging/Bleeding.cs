using System.Collections;
using Sprat.Geometry;

namespace Sprat.Imaging;

/// <summary>
/// Gives clear pixels the colour of the nearest visible one, so that texture filtering draws no dark rim.
/// Alpha does not change, and no new colour is made.
/// </summary>
internal static class Bleeding
{
    public const int MaxReach = 1000;

    // A diagonal step is one pixel too, but loses a tie.
    private const uint Straight = 1024, Diagonal = Straight + 1, Far = uint.MaxValue - Diagonal;

    /// <param name="cells">Each takes colour only from its own pixels. What lies between them takes it from any.</param>
    /// <param name="reach">How many pixels the colour spreads; null for no limit.</param>
    public static void Bleed(RgbaImage image, IEnumerable<Rect> cells, int? reach)
    {
        uint limit = reach is { } pixels ? (uint)pixels * Diagonal : Far - 1;
        uint[] distances = image.Pixels.ToArray();
        foreach (ref uint distance in distances.AsSpan())
            distance = distance >> 24 == 0 ? Far : 0;
        var settled = new BitArray(distances.Length);
        foreach (Rect cell in cells.Append(image.Bounds))
        {
            Sweep(image, cell, 1, distances, settled, limit);
            Sweep(image, cell, -1, distances, settled, limit);
        }
    }

    /// <summary>One pass of a chamfer distance transform that carries colour along: forward, then backward, which settles the pixels.</summary>
    private static void Sweep(RgbaImage image, Rect area, int direction, uint[] distances, BitArray settled, uint limit)
    {
        Span<uint> pixels = image.Pixels;
        int first = direction > 0 ? area.Y * image.Width + area.X : (area.Bottom - 1) * image.Width + area.Right - 1, rowStep = direction * image.Width;
        for (int row = 0; row < area.Height; row++)
        {
            for (int column = 0, at = first + row * rowStep; column < area.Width; column++, at += direction)
            {
                if (distances[at] == 0 || settled[at])
                    continue;
                (uint Distance, int From) nearest = (Math.Min(distances[at], limit + 1), at);
                Consider(ref nearest, column > 0, at - direction, Straight);
                Consider(ref nearest, row > 0, at - rowStep, Straight);
                Consider(ref nearest, row > 0 && column > 0, at - rowStep - direction, Diagonal);
                Consider(ref nearest, row > 0 && column + 1 < area.Width, at - rowStep + direction, Diagonal);
                if (nearest.From != at)
                    (distances[at], pixels[at]) = (nearest.Distance, pixels[nearest.From] & 0xFFFFFF);
                settled[at] = direction < 0;
            }
        }

        void Consider(ref (uint Distance, int From) nearest, bool exists, int neighbour, uint step)
        {
            if (exists && distances[neighbour] + step < nearest.Distance)
                nearest = (distances[neighbour] + step, neighbour);
        }
    }
}
