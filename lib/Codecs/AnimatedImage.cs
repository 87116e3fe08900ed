using Sprat.Codecs.Reading;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Codecs;

/// <param name="Duration">Milliseconds, as a browser would play them; 0 for a still image.</param>
/// <param name="Pivot">Fractions of the canvas.</param>
/// <param name="Slice">Nine-slice insets in canvas pixels.</param>
internal sealed record FrameInfo(int Duration, RealPoint? Pivot = null, Insets? Slice = null);

/// <summary>A named run of frames.</summary>
/// <param name="Frames">In playing order. A run that repeats a set number of times is written out, and plays once.</param>
internal sealed record FrameTag(string Name, IReadOnlyList<int> Frames, bool PingPong, bool Once);

/// <summary>Any image as a row of whole frames. A still image has one.</summary>
internal sealed class AnimatedImage
{
    private readonly ImageReader reader;
    private readonly Timeline timeline;

    private AnimatedImage(ImageReader reader) => (this.reader, timeline) = (reader, reader.ReadTimeline());

    public Size Size => reader.Header.Size;
    public IReadOnlyList<FrameInfo> Frames => timeline.Frames;

    /// <summary>The file plays more than once.</summary>
    public bool Loops => timeline.Loops;

    public IReadOnlyList<FrameTag> Tags => timeline.Tags;

    /// <summary>Reads the file's structure, and no pixels.</summary>
    public static AnimatedImage Open(ReadOnlyMemory<byte> file, string name, RunContext context) =>
        new(ImageReader.Open(new ImageFile(file, name, context)));

    /// <summary>All frames in order, composed as a viewer shows them. Each image lasts until the next is asked for.</summary>
    public IEnumerable<RgbaImage> Decode() => reader.Decode(timeline);
}
