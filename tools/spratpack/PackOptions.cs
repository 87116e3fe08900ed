using Sprat.Cli;
using Sprat.Codecs.Png;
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
        ]);

    public RenderOptions Render { get; private set; } = new();
    public string? Output { get; private set; }
    public string? AtlasPattern { get; private set; }
    public int? AtlasIndex { get; private set; }
    public PngCompression Compression { get; private set; } = PngCompression.Default;
    public bool FrameLines { get; private set; }
    public int LineWidth { get; private set; } = 1;
    public Rgba LineColor { get; private set; } = new(255, 0, 0);

    public void Declare(OptionTable table)
    {
        table.Heading("Files");
        table.Value("o|output", "FILE", "write to FILE, not standard output: the page, or a tar of several", path => Output = path);
        table.Value("a|atlas", "PATTERN", "write each page to a file; %d or %02d is its number", pattern => AtlasPattern = pattern);
        table.Integer("atlas-index", "write only page N, from 0", 0, int.MaxValue, n => AtlasIndex = n);
        table.Choice("compression", "how hard to compress a PNG",
            [("fast", PngCompression.Fast), ("default", PngCompression.Default), ("best", PngCompression.Best)], level => Compression = level);

        table.Heading("Pixels");
        table.Value("scale", "F", "draw the layout at F times its size (it needs spratlayout --align)", text => Render = Render with { Scale = OptionValues.Positive(text) });
        table.Choice("scale-filter", "how to resample (default lanczos)",
            [("nearest", ScaleFilter.Nearest), ("bilinear", ScaleFilter.Bilinear), ("bicubic", ScaleFilter.Bicubic), ("mitchell", ScaleFilter.Mitchell), ("lanczos", ScaleFilter.Lanczos)],
            filter => Render = Render with { Filter = filter });
        table.Integer("extrude", "repeat edge pixels N times (default: as the layout says)", 0, LayoutReader.MaxExtrude, n => Render = Render with { Extrude = n });
        table.Value("map-suffix", "SUFFIX", "draw each sprite's companion, such as hero_n.png for _n", suffix => Render = Render with { MapSuffix = suffix });

        table.Heading("Debugging");
        table.Switch("frame-lines", "outline each sprite's rectangle", on => FrameLines = on);
        table.Integer("line-width", "the outline's width (default 1)", 1, 4096, n => LineWidth = n);
        table.Value("line-color", "R,G,B[,A]", "the outline's colour (default red)", text => LineColor = Rgba.Parse(text));
    }
}
