using System.IO.Compression;
using CsCheck;
using Sprat.Codecs.Deflate;
using Sprat.Runtime;

namespace Sprat.Tests.Codecs;

internal sealed class SmallInflaterTests
{
    private const byte Guard = 0xA5;

    [Test]
    public void ItReadsWhatZlibWrites() => Gen.Select(Gen.Int, Gen.Int[0, 9], Gen.Enum<ZLibCompressionStrategy>()).Check(test =>
    {
        byte[] data = Sample(test.Item1), packed = Pack(data, test.Item2, test.Item3);
        Assert.That(Inflate(packed, data.Length)?.SequenceEqual(data), Is.True);
        Assert.That(Inflate(packed, data.Length + 1) ?? Inflate(packed, data.Length - 1) ?? Inflate(packed[..^1], data.Length), Is.Null);
    }, count: 600);

    [Test]
    public void DamageIsRefusedWithoutWritingPastTheBuffer()
    {
        byte[] data = Sample(seed: 5)[..1500];
        Fuzz.Run(
            [Pack(data, 9, ZLibCompressionStrategy.Default), Pack(data, 6, ZLibCompressionStrategy.Fixed), Pack(data, 0, ZLibCompressionStrategy.Default)],
            packed => Assert.That((Inflate(packed, data.Length) ?? throw new SpratException("refused")).SequenceEqual(data)),
            rounds: 30_000);
    }

    /// <summary>Bytes of very uneven frequency, which get long codes, among repeats of every short period.</summary>
    private static byte[] Sample(int seed)
    {
        var random = new Random(seed);
        List<byte> bytes = [1];
        for (int length = 1500 + random.Next(40_000); bytes.Count < length;)
        {
            int back = 1 + random.Next(Math.Min(bytes.Count, random.Next(2) == 0 ? 17 : 33_000));
            for (int repeat = random.Next(8) == 0 ? random.Next(300) : 0; repeat > 0; repeat--)
                bytes.Add(bytes[^back]);
            bytes.Add((byte)random.Next(1 << random.Next(1 + random.Next(9))));
        }
        return [.. bytes];
    }

    private static byte[] Pack(byte[] data, int level, ZLibCompressionStrategy strategy)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = level, CompressionStrategy = strategy }))
        {
            zlib.Write(data, 0, 700);
            zlib.Flush();
            zlib.Write(data.AsSpan(700));
        }
        return packed.ToArray();
    }

    private static byte[]? Inflate(byte[] packed, int length)
    {
        byte[] output = new byte[length + SmallInflater.Slack + 300];
        output.AsSpan().Fill(Guard);
        bool sound = SmallInflater.TryInflate([.. packed, .. new byte[SmallInflater.Slack]], packed.Length, output.AsSpan(..^300), length);
        Assert.That(output.AsSpan(^300).ContainsAnyExcept(Guard), Is.False);
        return sound ? output[..length] : null;
    }
}
