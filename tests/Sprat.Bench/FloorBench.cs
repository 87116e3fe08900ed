using System.Buffers.Binary;
using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using Sprat.Codecs;
using Sprat.Runtime;
using static Sprat.Bench.Table;

namespace Sprat.Bench;

/// <summary>The three slow stages beside what zlib alone takes, on all cores, to inflate the inputs once and deflate the page once.</summary>
[Part("floor")]
internal static class FloorBench
{
    private const int Rounds = 7, BandBytes = 1 << 20;

    public static void Run(Bench bench)
    {
        Start("Stages against zlib alone", "Set", "Inflate", "measure / inflate", "draw / inflate", "Deflate, level 3", "encode / deflate");
        foreach (SpriteSet set in bench.Sets)
        {
            string pipeline = $"{{ spratlayout {set.Quoted} --trim-transparent --no-cache --verbose | spratpack --verbose >page.png; }} 2>&1";
            bench.Run(pipeline);
            byte[][] inputs = [.. Directory.GetFiles(set.Folder, "*.png", SearchOption.AllDirectories).Select(ImageData)];
            byte[][] bands = [.. ImageDecoder.Decode(File.ReadAllBytes(bench.PathOf("page.png")), "page", new RunContext()).Bytes.ToArray().Chunk(BandBytes)];
            (string Stages, double Inflate, double Deflate)[] rounds =
                [.. Enumerable.Range(0, Rounds).Select(_ => (bench.Run(pipeline), Seconds(inputs, Inflate), Seconds(bands, Deflate)))];

            double inflate = Median(rounds.Select(round => round.Inflate)), deflate = Median(rounds.Select(round => round.Deflate));
            double Stage(string name) => Median(rounds.Select(round => double.Parse(round.Stages.Split($": {name} ")[1].Split(' ')[0], CultureInfo.InvariantCulture))) / 1000;
            Row(set.Name, Ms(inflate), Times(Stage("measure") / inflate), Times(Stage("draw") / inflate), Ms(deflate), Times(Stage("encode") / deflate));
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private static double Seconds(byte[][] items, Action<byte[], byte[]> work)
    {
        long start = Stopwatch.GetTimestamp();
        new RunContext().For(items.Length, () => new byte[BandBytes / 4], (i, scratch) => work(items[i], scratch));
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static void Inflate(byte[] packed, byte[] scratch)
    {
        using var zlib = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        while (zlib.Read(scratch) > 0) { }
    }

    private static void Deflate(byte[] band, byte[] scratch)
    {
        using var zlib = new ZLibStream(Stream.Null, new ZLibCompressionOptions { CompressionLevel = 3 });
        zlib.Write(band);
    }

    private static byte[] ImageData(string path)
    {
        byte[] png = File.ReadAllBytes(path);
        List<byte> data = [];
        for (int at = 8, length; at + 12 <= png.Length; at += length + 12)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at));
            if (png.AsSpan(at + 4).StartsWith("IDAT"u8))
                data.AddRange(png.AsSpan(at + 8, length));
        }
        return [.. data];
    }
}
