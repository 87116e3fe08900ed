namespace Sprat.Codecs.Png;

/// <summary>The zlib checksum (RFC 1950), which the base library does not expose for bands that are joined later.</summary>
internal static class Adler32
{
    public const uint Initial = 1;
    private const uint Modulus = 65521;

    public static uint Of(ReadOnlySpan<byte> data)
    {
        // The most bytes whose sums cannot overflow.
        const int Stretch = 5552;
        uint sum = Initial, weighted = 0;
        for (int start = 0; start < data.Length; start += Stretch)
        {
            foreach (byte value in data.Slice(start, Math.Min(Stretch, data.Length - start)))
                weighted += sum += value;
            (sum, weighted) = (sum % Modulus, weighted % Modulus);
        }
        return weighted << 16 | sum;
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
