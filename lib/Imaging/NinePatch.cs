using Sprat.Geometry;
using Sprat.Runtime;

namespace Sprat.Imaging;

/// <summary>Android's .9.png: black pixels in the top and left of a 1-pixel border mark the columns and rows that stretch.</summary>
internal static class NinePatch
{
    private static readonly Rgba Mark = new(0, 0, 0), White = new(255, 255, 255);

    /// <summary>The nine-slice insets of the image without its border. The right and bottom marks place text, and do not count.</summary>
    public static Insets Read(RgbaImage image, string name)
    {
        if (image.Width < 3 || image.Height < 3)
            throw NotOne(name, $"it is {image.Size}, too small to hold anything inside a 1-pixel border");
        (int left, int right) = ReadEdge(image, name, "top", image.Width - 2, step => new Point(step + 1, 0));
        (int top, int bottom) = ReadEdge(image, name, "left", image.Height - 2, step => new Point(0, step + 1));
        return new Insets(left, top, right, bottom);
    }

    private static (int Before, int After) ReadEdge(RgbaImage image, string name, string edge, int length, Func<int, Point> at)
    {
        // Android's tools also take a border that is white throughout, which its corner tells.
        bool isOnWhite = image[0, 0] == White;
        int first = -1, last = -1;
        for (int step = 0; step < length; step++)
        {
            (int x, int y) = at(step);
            if (image[x, y].A == 0 || isOnWhite && image[x, y] == White)
                continue;
            if (image[x, y] != Mark)
                throw NotOne(name, $"the border pixel at {x},{y} is neither clear nor opaque black");
            if (first >= 0 && last != step - 1)
                throw new SpratException($"\"{name}\" has several stretching parts in its {edge} border, and a nine-slice has one; join the black marks");
            (first, last) = (first < 0 ? step : first, step);
        }
        return first >= 0 ? (first, length - 1 - last) : throw NotOne(name, $"its {edge} border has no black mark");
    }

    private static SpratException NotOne(string name, string cause) =>
        new($"\"{name}\" is not a nine-patch: {cause}; mend its border, or drop .9 from its name");
}
