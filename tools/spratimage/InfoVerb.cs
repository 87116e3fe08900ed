using System.Text.Json.Nodes;
using Sprat.Cli;
using Sprat.Codecs;
using Sprat.Imaging;

namespace Sprat.ImageTool;

internal sealed class InfoVerb : IVerb
{
    private bool recursive, json;

    public CommandInfo Info => new(
        "spratimage info",
        "[OPTION]... FILE...",
        "Prints an image's format, size, colour type, frames, use of alpha, trim box, EXIF tags and SHA-256.",
        ["spratimage info logo.png", "spratimage info sprites -r --json"]);

    public void Declare(OptionTable table)
    {
        table.Heading("Options");
        table.Switch("json", "print JSON", on => json = on);
        Batch.Declare(table, on => recursive = on);
    }

    public void Run(Command command)
    {
        var batch = new Batch(command, Batch.Operands(command, Info, 1, int.MaxValue), recursive);
        Report.Print(batch.Run("read", Describe), json, batch.IsList);
    }

    private static JsonObject Describe(Input input, Source source)
    {
        RgbaImage image = source.Decode();
        ImageHeader header = source.Header;
        return new JsonObject
        {
            ["file"] = input.Path,
            ["format"] = source.FormatName,
            ["bytes"] = source.Bytes.Length,
            ["width"] = image.Width,
            ["height"] = image.Height,
            ["color_type"] = header.ColorType switch
            {
                ColorType.Grey => "gray",
                ColorType.GreyAlpha => "gray-alpha",
                var other => other.ToString().ToLowerInvariant(),
            },
            ["bit_depth"] = header.BitDepth,
            ["frames"] = source.CountFrames(),
            ["alpha"] = Alpha.Use(image).ToString().ToLowerInvariant(),
            ["trim"] = Trimming.VisibleBox(image) is { } box
                ? new JsonObject { ["x"] = box.X, ["y"] = box.Y, ["w"] = box.Width, ["h"] = box.Height }
                : null,
            ["orientation"] = header.Orientation,
            ["exif"] = new JsonObject(ImageDecoder.ReadExifTags(source.Bytes, source.Name, source.Context)
                .Select(tag => KeyValuePair.Create(tag.Name, (JsonNode?)tag.Value))),
            ["sha256"] = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(source.Bytes)),
        };
    }
}
