using Sprat.Geometry;
using Sprat.Runtime;

namespace Sprat.Packing;

/// <summary>A rectangle to place.</summary>
/// <param name="Name">What an error calls it.</param>
/// <param name="Size">Upright, without padding or extrusion.</param>
internal sealed record PackItem(string Name, Size Size)
{
    /// <summary>Items of one group stay on one page where they fit.</summary>
    public int? Group { get; init; }

    /// <summary>False keeps this item upright even where the rules allow rotation.</summary>
    public bool MayRotate { get; init; } = true;

    /// <summary>Where an earlier layout had it. It stays there unless that breaks the rules.</summary>
    public Placement? Kept { get; init; }
}

/// <summary>The top left of an item's own pixels, inside its extrusion.</summary>
internal readonly record struct Placement(int Page, int X, int Y, bool Rotated);

/// <param name="Placements">One for each item, in the items' order.</param>
internal sealed record PackResult(IReadOnlyList<Size> Pages, IReadOnlyList<Placement> Placements);

/// <summary>The items cannot be placed within the limits; a smaller scale might be.</summary>
internal sealed class DoesNotFitException(string message) : SpratException(message);
