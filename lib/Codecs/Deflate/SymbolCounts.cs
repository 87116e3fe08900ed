namespace Sprat.Codecs.Deflate;

/// <summary>How often a block uses each symbol.</summary>
internal sealed class SymbolCounts
{
    private readonly int[] counts = new int[Token.SymbolCount];

    public SymbolCounts(ReadOnlySpan<Token> tokens)
    {
        counts[Token.EndOfBlock] = 1;
        foreach (Token token in tokens)
        {
            if (token.IsLiteral)
            {
                counts[token.Value]++;
                continue;
            }
            counts[Token.LengthSymbol(token.Length)]++;
            counts[Token.DistanceSymbol(token.Value)]++;
        }
    }

    /// <param name="bySymbol">Without the end of the block, which is added.</param>
    public SymbolCounts(int[] bySymbol) => (counts = bySymbol)[Token.EndOfBlock] = 1;

    public ReadOnlySpan<int> LiteralsAndLengths => counts.AsSpan(0, Token.FirstDistance);
    public ReadOnlySpan<int> Distances => counts.AsSpan(Token.FirstDistance);

    public SymbolCounts Plus(SymbolCounts other)
    {
        int[] sum = new int[counts.Length];
        for (int symbol = 0; symbol < counts.Length; symbol++)
            sum[symbol] = counts[symbol] + other.counts[symbol];
        return new SymbolCounts(sum);
    }

    /// <summary>The size of the tokens under a code with these lengths.</summary>
    public long Bits(ReadOnlySpan<byte> lengths)
    {
        long bits = 0;
        for (int symbol = 0; symbol < counts.Length; symbol++)
            bits += (long)counts[symbol] * (lengths[symbol] + Token.ExtraBits(symbol));
        return bits;
    }

    /// <summary>A quick guess at the size of a block with its own code, leaving out the extra bits, which no code changes.</summary>
    public float EstimateBits() => 80 + EstimateBits(LiteralsAndLengths) + EstimateBits(Distances);

    /// <summary>The bits that each symbol would take in an ideal code. An unused symbol is dear, but not ruled out.</summary>
    public float[] Prices()
    {
        float[] prices = new float[counts.Length];
        float literalBits = MathF.Log2(Total(LiteralsAndLengths) + 1), distanceBits = MathF.Log2(Total(Distances) + 2);
        for (int symbol = 0; symbol < counts.Length; symbol++)
        {
            float bits = (symbol < Token.FirstDistance ? literalBits : distanceBits) - MathF.Log2(Math.Max(counts[symbol], 0.5f));
            prices[symbol] = Math.Clamp(bits, 1, 15);
        }
        return prices;
    }

    private static float EstimateBits(ReadOnlySpan<int> alphabet)
    {
        const float HeaderBitsPerSymbol = 3.5f;
        float total = Total(alphabet), bits = 0;
        foreach (int count in alphabet)
        {
            if (count > 0)
                bits += HeaderBitsPerSymbol + count * Math.Max(1, MathF.Log2(total / count));
        }
        return bits;
    }

    private static int Total(ReadOnlySpan<int> alphabet)
    {
        int total = 0;
        foreach (int count in alphabet)
            total += count;
        return total;
    }
}
