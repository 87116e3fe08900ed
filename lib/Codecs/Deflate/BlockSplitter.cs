namespace Sprat.Codecs.Deflate;

/// <summary>Finds where the statistics of a run of tokens change enough to pay for a new code.</summary>
internal static class BlockSplitter
{
    private const int LeastTokens = 256, MostPieces = 128;

    /// <summary>Cuts the tokens into small pieces, then joins the neighbours that gain most until no two gain.</summary>
    public static List<(int Bytes, SymbolCounts Counts)> Split(Token[] tokens)
    {
        List<Piece> pieces = [.. tokens.Chunk(Math.Max(LeastTokens, tokens.Length / MostPieces))
            .Select(chunk => new Piece(chunk.Sum(token => token.Length), new SymbolCounts(chunk)))];
        List<Piece> joins = [.. pieces.Zip(pieces.Skip(1), Join)];
        while (joins.Count > 0)
        {
            int best = Enumerable.Range(0, joins.Count).MaxBy(Gain);
            if (Gain(best) < 0)
                break;
            pieces[best] = joins[best];
            pieces.RemoveAt(best + 1);
            joins.RemoveAt(best);
            for (int i = Math.Max(0, best - 1); i <= best && i < joins.Count; i++)
                joins[i] = Join(pieces[i], pieces[i + 1]);
        }
        return pieces.ConvertAll(piece => (piece.Bytes, piece.Counts));

        float Gain(int index) => pieces[index].Bits + pieces[index + 1].Bits - joins[index].Bits;
    }

    private static Piece Join(Piece first, Piece second) => new(first.Bytes + second.Bytes, first.Counts.Plus(second.Counts));

    private sealed record Piece(int Bytes, SymbolCounts Counts)
    {
        public float Bits { get; } = Counts.EstimateBits();
    }
}
