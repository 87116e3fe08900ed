using Sprat.Geometry;

namespace Sprat.Packing.Cells;

/// <summary>Where an item's cell lies in the room of its page.</summary>
internal readonly record struct Slot(int Item, Rect Cell, bool Rotated);

/// <param name="Size">In pixels.</param>
internal sealed record Page(Size Size, Slot[] Slots)
{
    /// <summary>Its number in an earlier layout, when it holds kept items. No search moves anything on such a page.</summary>
    public int? KeptNumber { get; init; }

    public Slot[] Slots { get; } = Slots;
    public long UsedArea { get; } = Slots.Sum(slot => slot.Cell.Area);

    public Rect[] Cells() => Array.ConvertAll(Slots, slot => slot.Cell);

    public int[] Items() => Array.ConvertAll(Slots, slot => slot.Item);
}
