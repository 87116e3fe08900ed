using Sprat.Cli;
using Sprat.Imaging;
using Sprat.Layouts;
using Sprat.Rendering;

namespace Sprat.PackTool;

/// <summary>The flags of spratpack.</summary>
internal sealed class PackOptions
{
    public static readonly CommandInfo Info = new(
        "spratpack",
        "[OPTION]... [LAYOUT]",
        "Draws the pages of a layout, read from LAYOUT or standard input.",
        [
            "spratlayout sprites | spratpack > atlas.png",
            "spratpack layout.txt --frame-lines -o outlined.png",
            "spratlayout sprites --multipack --max-width 256 --max-height 256 | spratpack -a page_%d.png",
            "spratpack layout.txt --format png8 --colors 128 -o small.png",
            "spratlayout sprites --align 4 --size-multiple 4 | spratpack --gpu-compress bc7 --alpha bleed --mipmaps -o atlas.ktx2",
        ]);

    public RenderOptions Render { get; private set; } = new();
    public string? Output { get; private set; }
    public string? AtlasPattern { get; private set; }
    public int? AtlasIndex { get; private set; }
    public EncodingOptions Encoding { get; } = new();
    public string? PaletteFrom { get; private set; }
    public string? PaletteTo { get; private set; }
    public Action<RgbaImage>? Filter { get; private set; }
    public bool FrameLines { get; private set; }
    public int LineWidth { get; private set; } = 1;
    public Rgba LineColor { get; private set; } = new(255, 0, 0);

    public void Declare(OptionTable table)
    {
        table.Heading("Files");
        table.Value("o|output", "FILE", "write to FILE, not standard output: the page, or a tar of several", path => Output = path);
        table.Value("a|atlas", "PATTERN", "write each page to a file; %d or %02d is its number", pattern => AtlasPattern = pattern);
        table.Integer("atlas-index", "write only page N, from 0", 0, int.MaxValue, n => AtlasIndex = n);
        Encoding.Declare(table);

        table.Heading("Pixels");
        table.Value("scale", "F", "draw the layout at F times its size (it needs spratlayout --align)",
            text => Render = Render with { Scale = OptionValues.Positive(text) });
        table.Choice("scale-filter", "how to resample (default lanczos)",
            [("nearest", ScaleFilter.Nearest), ("bilinear", ScaleFilter.Bilinear), ("bicubic", ScaleFilter.Bicubic), ("mitchell", ScaleFilter.Mitchell),
                ("lanczos", ScaleFilter.Lanczos)],
            filter => Render = Render with { Filter = filter });
        table.Integer("extrude", "repeat edge pixels N times (default: as the layout says)", 0, LayoutReader.MaxExtrude,
            n => Render = Render with { Extrude = n });
        table.Value("map-suffix", "SUFFIX", "draw each sprite's companion, such as hero_n.png for _n",
            suffix => Render = Render with { MapSuffix = suffix });
        table.Value("palette-from", "IMAGE", "replace the colours of this image...", path => PaletteFrom = path);
        table.Value("palette-to", "IMAGE", "...by those at the same places in this one", path => PaletteTo = path);
        table.Choice<Action<RgbaImage>?>("filter", "take the colour out, or leave white silhouettes",
            [("grayscale", Recoloring.Grayscale), ("mask", Recoloring.Mask), ("none", null)], filter => Filter = filter);

        table.Heading("Debugging");
        table.Switch("frame-lines", "outline each sprite's rectangle", on => FrameLines = on);
        table.Integer("line-width", "the outline's width (default 1)", 1, 4096, n => LineWidth = n);
        table.Value("line-color", "R,G,B[,A]", "the outline's colour (default red)", text => LineColor = Rgba.Parse(text));
    }
}
