using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sprat.Codecs.Png;

/// <summary>The zlib checksum (RFC 1950), which the base library does not expose for bands that are joined later.</summary>
internal static class Adler32
{
    public const uint Initial = 1;
    private const uint Modulus = 65521;

    // 22 rows are the most whose weighted sum fits 16 bits.
    private const int Width = 16, Rows = 22;

    public static uint Of(ReadOnlySpan<byte> data)
    {
        ulong sum = Initial, weighted = 0;
        for (; data.Length >= Width * Rows; data = data[(Width * Rows)..])
        {
            // Sums down the columns of 16 bytes, even and odd apart. A byte's weight is 16 for each row from its own on, less its column.
            Vector128<ushort> even = default, odd = default, evenByRow = default, oddByRow = default;
            foreach (Vector128<ushort> row in MemoryMarshal.Cast<byte, Vector128<ushort>>(data[..(Width * Rows)]))
            {
                evenByRow += even += row & Vector128.Create((ushort)0xFF);
                oddByRow += odd += row >>> 8;
            }
            Vector128<uint> columns = Pairs(even + odd), byRow = Pairs(evenByRow) + Pairs(oddByRow);
            Vector128<uint> byColumn = columns * Vector128.Create(0u, 4, 8, 12) + ((even + odd).AsUInt32() >>> 16 << 1) + Pairs(odd);
            weighted = (weighted + sum * (Width * Rows) + Vector128.Sum((byRow << 4) - byColumn)) % Modulus;
            sum += Vector128.Sum(columns);
        }
        foreach (byte value in data)
            weighted += sum += value;
        return (uint)(weighted % Modulus << 16 | sum % Modulus);

        static Vector128<uint> Pairs(Vector128<ushort> lanes) => (lanes.AsUInt32() >>> 16) + (lanes.AsUInt32() & Vector128.Create(0xFFFFu));
    }

    /// <summary>The checksum of two runs of bytes in a row, from the checksum of each.</summary>
    public static uint Join(uint first, uint second, long secondLength)
    {
        long firstSum = (first & 0xFFFF) + Modulus - 1;
        long sum = (firstSum + (second & 0xFFFF)) % Modulus;
        long weighted = ((first >> 16) + (second >> 16) + secondLength % Modulus * firstSum) % Modulus;
        return (uint)(weighted << 16 | sum);
    }
}
