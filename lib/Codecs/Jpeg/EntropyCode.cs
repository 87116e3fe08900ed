namespace Sprat.Codecs.Jpeg;

/// <summary>The four Huffman tables that suit one image best (T.81, annex C).</summary>
internal sealed class EntropyCode
{
    private const int Tables = 4, Symbols = 256, LongestCode = 16;

    private readonly (int Code, int Length)[] codes = new (int, int)[Tables * Symbols];
    private readonly List<byte> description = [];

    public EntropyCode(IEnumerable<JpegToken[]> bands)
    {
        int[] counts = new int[codes.Length];
        foreach (JpegToken[] band in bands)
        {
            foreach (JpegToken token in band)
                counts[token.Table * Symbols + token.Symbol]++;
        }
        for (int table = 0; table < Tables; table++)
            Build(table, counts.AsSpan(table * Symbols, Symbols));
    }

    /// <summary>The data of the DHT segment.</summary>
    public byte[] Description => [.. description];

    public byte[] Encode(JpegToken[] tokens)
    {
        List<byte> bytes = new(tokens.Length);
        ulong pending = 0;
        int pendingBits = 0;
        foreach (JpegToken token in tokens)
        {
            (int code, int length) = codes[token.Table * Symbols + token.Symbol];
            int extraBits = token.Symbol & 15;
            pending = pending << (length + extraBits) | (uint)(code << extraBits) | token.Extra;
            if ((pendingBits += length + extraBits) > 32)
                pendingBits = Drain(pending, pendingBits, bytes);
        }
        Drain(pending << 7 | 0x7F, pendingBits + 7, bytes);
        return [.. bytes];
    }

    /// <summary>Moves the whole bytes out, with a 0 after each that would look like a marker, and returns how many bits remain.</summary>
    private static int Drain(ulong pending, int bits, List<byte> bytes)
    {
        for (; bits >= 8; bits -= 8)
        {
            byte next = (byte)(pending >> (bits - 8));
            bytes.Add(next);
            if (next == 0xFF)
                bytes.Add(0);
        }
        return bits;
    }

    private void Build(int table, ReadOnlySpan<int> counts)
    {
        // No code may be all ones. An extra symbol, rarer than any other and last in order, takes that one.
        byte[] lengths = Huffman.Lengths([.. counts.ToArray().Select(count => count > 0 ? count + 1 : 0), 1], LongestCode)[..Symbols];
        description.Add((byte)(table % 2 << 4 | table / 2));
        for (byte length = 1; length <= LongestCode; length++)
            description.Add((byte)lengths.AsSpan().Count(length));
        for (int length = 1, next = 0; length <= LongestCode; length++, next <<= 1)
        {
            for (int symbol = 0; symbol < Symbols; symbol++)
            {
                if (lengths[symbol] != length)
                    continue;
                codes[table * Symbols + symbol] = (next++, length);
                description.Add((byte)symbol);
            }
        }
    }
}
