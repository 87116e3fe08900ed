using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Sheets;

/// <summary>Works out a sheet's grid: from gutters between tiles, from figures that each keep to a cell, or from the seams of tiles that touch.</summary>
internal static class GridDetection
{
    private const int SmallestSeamPitch = 8;

    /// <summary>No more cells than this may line up by chance.</summary>
    private const int FewCells = 6;

    public static Grid Find(Sheet sheet)
    {
        (GridProfile across, GridProfile down) = GridProfile.Of(sheet);
        GridAxis? columns = across.Gutters(), rows = down.Gutters();
        bool tiles = (columns ?? rows) is not null
            && (columns is null || across.IsTiled(columns)) && (rows is null || down.IsTiled(rows))
            && (columns is null || rows is null || columns.Spacing == rows.Spacing);
        Grid? guttered = Checked(sheet, columns ?? across.Single(tight: true), rows ?? down.Single(tight: true));
        return (tiles ? guttered : null)
            ?? OfFigures(sheet, Checked(sheet, Cells(across), Cells(down)))
            ?? OfFigures(sheet, guttered)
            ?? FromSeams(sheet.Image)
            ?? throw new SpratException("cannot find a regular grid; give --cell WxH or --grid COLSxROWS, or leave out --grid to find each sprite by its outline");
    }

    private static GridAxis? Cells(GridProfile profile) => profile.EvenCells() ?? profile.RepeatingCells() ?? profile.Single(tight: false);

    // Scattered sprites can line up by chance along each axis, but then most cells are empty.
    private static Grid? Checked(Sheet sheet, GridAxis? columns, GridAxis? rows)
    {
        if (columns is null || rows is null)
            return null;
        var grid = new Grid(columns, rows);
        int used = grid.Cells.Count(cell => sheet.Art.Count(cell) > 0);
        return used >= 2 && used * 3L >= (long)columns.Count * rows.Count && (used > Math.Max(columns.Count, rows.Count) || columns.Count == 1 || rows.Count == 1) ? grid : null;
    }

    /// <summary>Any sheet with a gap near its middle has two halves; a grid has about one figure in a cell.</summary>
    private static Grid? OfFigures(Sheet sheet, Grid? grid)
    {
        if (grid is null)
            return null;
        int[] amounts = [.. grid.Cells.Select(sheet.Art.Count).Where(amount => amount > 0)];
        double least = amounts.Average() / 8;
        return amounts.Length > FewCells || ConnectedRegions.Touching(sheet.Art, Reach.Corners).Count(region => region.Area >= least) * 2 <= amounts.Length * 3 ? grid : null;
    }

    private static Grid? FromSeams(RgbaImage image)
    {
        const int Step = 16;
        int[] across = new int[image.Width], down = new int[image.Height];
        for (int y = 0; y < image.Height; y++)
        {
            ReadOnlySpan<uint> row = image.Row(y), above = image.Row(Math.Max(0, y - 1));
            for (int x = 0; x < row.Length; x++)
            {
                across[x] += Differ(row[x], row[Math.Max(0, x - 1)]);
                down[y] += Differ(row[x], above[x]);
            }
        }
        int? width = SeamPitch(across, image.Height), height = SeamPitch(down, image.Width);
        // One row or column of tiles has seams one way only.
        width ??= image.Width <= 2 * height ? image.Width : null;
        height ??= image.Height <= 2 * width ? image.Height : null;
        return width is { } w && height is { } h ? new Grid(GridAxis.OfLength(w, image.Width, 0, 0), GridAxis.OfLength(h, image.Height, 0, 0)) : null;

        static int Differ(uint a, uint b) =>
            a != b && (a | b) >> 24 != 0 && (ColorRange.Distance(Rgba.Unpack(a), Rgba.Unpack(b)) > Step || (a ^ b) >> 31 != 0) ? 1 : 0;
    }

    /// <summary>The smallest pitch that divides the sheet and at which most lines see clearly more change than at any other phase.</summary>
    private static int? SeamPitch(int[] changes, int lineLength)
    {
        for (int pitch = SmallestSeamPitch; pitch * 2 <= changes.Length; pitch++)
        {
            if (changes.Length % pitch != 0)
                continue;
            int cells = changes.Length / pitch;
            int[] seams = [.. Enumerable.Range(1, cells - 1).Select(cell => changes[cell * pitch]).Order()];
            double rival = Enumerable.Range(1, pitch - 1).Max(phase => Enumerable.Range(0, cells).Average(cell => changes[cell * pitch + phase]));
            int weak = seams[seams.Length / 3];
            if (weak >= rival * 1.2 && weak * (cells == 2 ? 2 : 5) >= lineLength)
                return pitch;
        }
        return null;
    }
}
