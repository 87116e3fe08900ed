using System.Globalization;

namespace Sprat.Text;

/// <summary>A name that ends in a frame number, such as "walk_01", "Run (2)" or "walk/0003".</summary>
/// <param name="Stem">What the frames of one animation share; empty when the name is only a number.</param>
internal readonly record struct NumberedName(string Stem, long Number)
{
    public static NumberedName? Parse(string name)
    {
        ReadOnlySpan<char> text = name.AsSpan().TrimEnd(")]");
        int start = text.LastIndexOfAnyExceptInRange('0', '9') + 1;
        return long.TryParse(text[start..], NumberStyles.None, CultureInfo.InvariantCulture, out long number)
            ? new NumberedName(text[..start].TrimEnd(" _-./([#").ToString(), number)
            : null;
    }
}
