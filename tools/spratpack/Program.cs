using Sprat.Cli;
using Sprat.Codecs.Png;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Layouts;
using Sprat.Rendering;

namespace Sprat.PackTool;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var options = new PackOptions();
        return Command.Run(PackOptions.Info, arguments, options.Declare, command => Pack(command, options));
    }

    private static void Pack(Command command, PackOptions options)
    {
        Output.RefuseTerminal(options.AtlasPattern ?? options.Output, "redirect it, or use -o atlas.png");
        string text = StandardStreams.ReadText(command.OptionalOperand("layout"), "layout", "pipe in a layout: spratlayout sprites | spratpack > atlas.png");
        Layout layout = command.Reporter.Stage("read", () => LayoutReader.Read(text));
        var destination = new Destination(options, layout.Pages.Count);
        var renderer = new PageRenderer(layout, destination.Pages, options.Render, command.Context);
        destination.Write(page =>
        {
            RgbaImage image = command.Reporter.Stage("draw", () => renderer.Render(page));
            foreach (Rect frame in options.FrameLines ? renderer.Frames(page) : [])
                Blit.Outline(image, frame, options.LineWidth, options.LineColor);
            return stream => command.Reporter.Stage("encode", () => PngWriter.Write(image, stream, options.Compression, command.Context));
        });
    }
}
