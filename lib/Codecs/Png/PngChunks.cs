using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Sprat.Codecs.Png;

/// <summary>The chunk framing of the PNG specification, section 5.</summary>
internal static class PngChunks
{
    /// <summary>The length and type before a chunk's data.</summary>
    public const int HeadLength = 8;

    /// <summary>Everything in a chunk but its data.</summary>
    public const int FrameLength = HeadLength + 4;

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static void Write(Stream output, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] chunk = new byte[data.Length + FrameLength];
        data.CopyTo(chunk.AsSpan(HeadLength));
        Seal(chunk, type);
        output.Write(chunk);
    }

    /// <summary>The iCCP chunk: a name, the compression method, and the deflated profile.</summary>
    public static void WriteProfile(Stream output, byte[] profile)
    {
        using var data = new MemoryStream();
        data.Write("ICC\0\0"u8);
        using (var zlib = new ZLibStream(data, CompressionLevel.SmallestSize, leaveOpen: true))
            zlib.Write(profile);
        Write(output, "iCCP"u8, data.ToArray());
    }

    /// <summary>Fills in the length, type and checksum around data that is already in place.</summary>
    public static void Seal(Span<byte> chunk, ReadOnlySpan<byte> type)
    {
        BinaryPrimitives.WriteInt32BigEndian(chunk, chunk.Length - FrameLength);
        type.CopyTo(chunk[4..]);
        BinaryPrimitives.WriteUInt32BigEndian(chunk[^4..], Crc32.HashToUInt32(chunk[4..^4]));
    }
}
