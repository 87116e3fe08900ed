namespace Sprat.Codecs.Png;

/// <summary>The zlib checksum (RFC 1950), which the base library does not expose for bands that are joined later.</summary>
internal static class Adler32
{
    public const uint Initial = 1;
    private const uint Modulus = 65521;

    /// <summary>The checksum of two runs of bytes in a row, from the checksum of each.</summary>
    public static uint Join(uint first, uint second, long secondLength)
    {
        long firstSum = (first & 0xFFFF) + Modulus - 1;
        long sum = (firstSum + (second & 0xFFFF)) % Modulus;
        long weighted = ((first >> 16) + (second >> 16) + secondLength % Modulus * firstSum) % Modulus;
        return (uint)(weighted << 16 | sum);
    }
}
