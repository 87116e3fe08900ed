namespace Sprat.Codecs.Deflate;

/// <summary>
/// The matches at every position of some data, each longer than the one before. Earlier positions are kept in binary
/// search trees with the newest at the root, so one short descent meets the nearest match of each length.
/// </summary>
/// <param name="stride">The bytes of a row: one that names its filter, then the pixels.</param>
internal sealed class MatchTable(int stride, int pixelBytes)
{
    private const int HashBits = 16, MostSteps = 128, LongMatch = 8, None = -Token.Window;

    private readonly int[] roots = new int[1 << HashBits], children = new int[2 * Token.Window];
    private Token[] matches = new Token[1 << 12];
    private int[] firsts = [];
    private int count;

    public ReadOnlySpan<Token> At(int position) => matches.AsSpan(firsts[position], firsts[position + 1] - firsts[position]);

    /// <param name="data">Whole rows.</param>
    public void Fill(ReadOnlySpan<byte> data)
    {
        Array.Fill(roots, None);
        if (firsts.Length <= data.Length)
            firsts = new int[data.Length + 1];
        count = 0;
        for (int position = 0, nextPixel = 1, rowEnd = stride; position < data.Length; position++)
        {
            if (position == rowEnd)
                (nextPixel, rowEnd) = (position + 1, rowEnd + stride);
            bool startsPixel = position == nextPixel;
            nextPixel += startsPixel ? pixelBytes : 0;
            Token last = position > 0 && count > firsts[position - 1] ? matches[count - 1] : default;
            firsts[position] = count;
            if (count + MostSteps > matches.Length)
                Array.Resize(ref matches, matches.Length * 2);

            // Within a long match, a search in the middle of a pixel seldom finds more than the rest of that match.
            if (!startsPixel && last.Length > LongMatch)
                matches[count++] = Rest(last, data, position);
            else if (position + Token.ShortestMatch <= data.Length)
                Insert(data, position);
        }
        firsts[data.Length] = count;
    }

    /// <summary>A match from the byte before, as it is here: a byte shorter, unless only the format's limit ended it.</summary>
    private static Token Rest(Token match, ReadOnlySpan<byte> data, int position)
    {
        int end = position + match.Length - 1;
        return end < data.Length && data[end] == data[end - match.Value] ? match : match with { Length = (ushort)(match.Length - 1) };
    }

    private void Insert(ReadOnlySpan<byte> data, int position)
    {
        ReadOnlySpan<byte> ahead = data.Slice(position, Math.Min(Token.LongestMatch, data.Length - position));
        int[] links = children;
        uint hash = (uint)(ahead[0] | ahead[1] << 8 | ahead[2] << 16) * 0x9E3779B1 >> (32 - HashBits);
        int node = roots[hash], lesser = Links(position), greater = lesser + 1;
        int lesserShares = 0, greaterShares = 0, longest = Token.ShortestMatch - 1;
        roots[hash] = position;
        for (int step = 0; step < MostSteps && position - node < Token.Window; step++)
        {
            int length = Math.Min(lesserShares, greaterShares);
            if (data[node + length] == ahead[length])
                length += ahead[length..].CommonPrefixLength(data[(node + length)..]);
            if (length > longest)
                matches[count++] = new Token((ushort)(longest = length), (ushort)(position - node));
            if (length == ahead.Length)
            {
                (links[lesser], links[greater]) = (links[Links(node)], links[Links(node) + 1]);
                return;
            }
            if (data[node + length] < ahead[length])
            {
                links[lesser] = node;
                (lesser, lesserShares) = (Links(node) + 1, length);
                node = links[lesser];
            }
            else
            {
                links[greater] = node;
                (greater, greaterShares) = (Links(node), length);
                node = links[greater];
            }
        }
        links[lesser] = links[greater] = None;
    }

    private static int Links(int position) => 2 * (position & (Token.Window - 1));
}
