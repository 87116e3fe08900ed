namespace Sprat.Codecs.Deflate;

/// <summary>
/// One thread's tools for turning bytes into deflate blocks. Where zlib takes the longest match, this takes the cheapest
/// path through all of them, prices the symbols by that path, and searches again.
/// </summary>
/// <param name="matches">Says how the data is laid out.</param>
internal sealed class OptimalParser(MatchTable matches)
{
    // Prices are whole sixteenths of a bit.
    private const int Unit = 16;
    private const int LongMatch = 64;

    private static readonly float[] FixedPrices = Array.ConvertAll(Block.FixedLengths, length => (float)length);

    // Lengths with one symbol cost the same, so of each group only the longest is worth trying.
    private static readonly int[] GroupEnds = [.. Enumerable.Range(0, Token.LongestMatch + 2).Select(GroupEnd)];

    private int[] remaining = [];
    private Token[] steps = [];

    /// <param name="start">What lies before this has been written already.</param>
    /// <param name="rounds">How often each block is priced and parsed again.</param>
    public List<Block> Parse(ReadOnlySpan<byte> data, int start, int rounds)
    {
        matches.Fill(data);
        if (steps.Length < data.Length)
            (remaining, steps) = (new int[data.Length + 1], new Token[data.Length]);

        List<Block> blocks = [];
        int from = start;
        foreach ((int bytes, SymbolCounts counts) in BlockSplitter.Split(CheapestPath(data, start, FixedPrices)))
        {
            blocks.Add(BestBlock(data[..(from + bytes)], from, counts, rounds));
            from += bytes;
        }
        return blocks;
    }

    private Block BestBlock(ReadOnlySpan<byte> data, int from, SymbolCounts counts, int rounds)
    {
        const int FixedCodeMayWinBits = 8000;
        Block best = Refine(data, from, counts.Prices(), rounds);
        if (best.Bits < FixedCodeMayWinBits)
            best = Smaller(best, Refine(data, from, FixedPrices, 1));

        // In noisy data short matches look cheap only because the first path took so many. Start again from none.
        if (best.Bits > data.Length - from)
        {
            var literals = new Token[data.Length - from];
            for (int i = 0; i < literals.Length; i++)
                literals[i] = new Token(1, data[from + i]);
            var plain = new Block(literals);
            float[] prices = [.. plain.Counts.Prices()[..Token.EndOfBlock], .. FixedPrices[Token.EndOfBlock..]];
            if (plain.Bits < best.Bits * 1.15)
                best = Smaller(Smaller(best, plain), Refine(data, from, prices, rounds));
        }
        return best;
    }

    private Block Refine(ReadOnlySpan<byte> data, int from, float[] prices, int rounds)
    {
        var best = new Block(CheapestPath(data, from, prices));
        for (int round = 1; round < rounds; round++)
        {
            var next = new Block(CheapestPath(data, from, best.Counts.Prices()));
            if (next.Bits >= best.Bits)
                break;
            best = next;
        }
        return best;
    }

    private Token[] CheapestPath(ReadOnlySpan<byte> data, int from, float[] bits)
    {
        Span<int> prices = stackalloc int[Token.SymbolCount], lengthPrices = stackalloc int[Token.LongestMatch + 1];
        for (int symbol = 0; symbol < prices.Length; symbol++)
            prices[symbol] = (int)((bits[symbol] + Token.ExtraBits(symbol)) * Unit + 0.5f);
        for (int length = Token.ShortestMatch; length < lengthPrices.Length; length++)
            lengthPrices[length] = prices[Token.LengthSymbol(length)];

        int[] rest = remaining, groupEnds = GroupEnds;
        rest[data.Length] = 0;
        for (int at = data.Length - 1; at >= from; at--)
        {
            int least = prices[data[at]] + rest[at + 1], bestLength = 1, bestValue = data[at], length = Token.ShortestMatch - 1;
            foreach (Token match in matches.At(at))
            {
                int distancePrice = prices[Token.DistanceSymbol(match.Value)], longest = Math.Min(match.Length, data.Length - at);
                // Cutting a long match far short seldom pays, as whatever follows can start later too.
                if (longest > LongMatch)
                    length = Math.Max(length, longest - 3);
                while (length < longest)
                {
                    length = Math.Min(groupEnds[length + 1], longest);
                    int price = distancePrice + lengthPrices[length] + rest[at + length];
                    if (price <= least)
                        (least, bestLength, bestValue) = (price, length, match.Value);
                }
            }
            // The table leaves out some positions, but the match that the next byte takes may reach back over this one.
            if (at + 1 < data.Length && steps[at + 1] is { IsLiteral: false, Length: < Token.LongestMatch } next && next.Value <= at
                && data[at - next.Value] == data[at])
            {
                int price = rest[at + 1] - lengthPrices[next.Length] + lengthPrices[next.Length + 1];
                if (price < least)
                    (least, bestLength, bestValue) = (price, next.Length + 1, next.Value);
            }
            (rest[at], steps[at]) = (least, new Token((ushort)bestLength, (ushort)bestValue));
        }

        // The path is gathered in place: it never overtakes the step being read.
        int end = from;
        for (int at = from; at < data.Length; at += steps[end++].Length)
            steps[end] = steps[at];
        return steps[from..end];
    }

    private static Block Smaller(Block first, Block second) => second.Bits < first.Bits ? second : first;

    private static int GroupEnd(int length)
    {
        while (length is >= Token.ShortestMatch and < Token.LongestMatch && Token.LengthSymbol(length + 1) == Token.LengthSymbol(length))
            length++;
        return length;
    }
}
