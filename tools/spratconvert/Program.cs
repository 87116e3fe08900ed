using Sprat.Cli;
using Sprat.Layouts;
using Sprat.Transforms;
using Sprat.Transforms.Model;
using Sprat.Transforms.Templates;

namespace Sprat.ConvertTool;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var options = new ConvertOptions();
        return Command.Run(ConvertOptions.Info, arguments, options.Declare, command =>
        {
            var library = new TransformLibrary(typeof(Program).Assembly);
            if (options.ListTransforms)
                Output.WriteText(options.Output, writer => library.List(command.Reporter.Warn).ForEach(entry => writer.WriteLine($"{entry.Name} - {entry.Description}")));
            else if (options.ShowTransform is { } name)
                Output.WriteText(options.Output, writer => writer.Write(library.Find(name).Text));
            else
                Convert(command, options, Transform.Parse(library.Find(options.Transform), library));
        });
    }

    private static void Convert(Command command, ConvertOptions options, Transform transform)
    {
        string? layoutPath = command.OptionalOperand("layout");
        var destination = new Destination(options, transform.Meta.Name, [layoutPath, options.MarkersPath, options.AnimationsPath]);
        Layout layout = command.Reporter.Stage("read", () => Rescaling.Apply(ReadLayout(layoutPath), options.Scale));
        Atlas atlas = command.Reporter.Stage("join", () => AtlasBuilder.Build(layout, options.Atlas with
        {
            Markers = ReadNamed(options.MarkersPath),
            Animations = ReadNamed(options.AnimationsPath),
            EmbeddedImages = options.EmbedImage is { } pattern ? EmbeddedImages.Read(pattern, layout, transform, command.Context) : null,
        }));
        var settings = new RenderSettings { Options = options.Settings, ReadPrevious = destination.ReadPrevious, Warn = command.Reporter.Warn };
        IReadOnlyList<OutputDocument> files = command.Reporter.Stage("transform", () => transform.Render(atlas, settings));
        command.Reporter.Stage("write", () => destination.Write(files));
    }

    private static Layout ReadLayout(string? path)
    {
        string label = path is null or "-" ? "layout" : path;
        return LayoutReader.Read(StandardStreams.ReadText(path, label, "pipe spratlayout into it, or name a layout file"), label);
    }

    private static NamedText? ReadNamed(string? path) =>
        path is null ? null : new NamedText(path, StandardStreams.ReadText(path, path == "-" ? "standard input" : path, "name a file"));
}
