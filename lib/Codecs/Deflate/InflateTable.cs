using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sprat.Codecs.Deflate;

/// <summary>
/// One Huffman code, for reading. Short codes are looked up, and the rare long ones walked, because for a tile building
/// the table costs as much as using it. An entry is a symbol above the 4 bits of its code's length; 0 is no code.
/// </summary>
internal unsafe struct InflateTable
{
    private const int MostLookupBits = 9, LongestCode = 15;

    private fixed ushort lookup[1 << MostLookupBits];
    private fixed ushort sorted[Token.FirstDistance];
    private fixed ushort counts[LongestCode + 1];
    private uint mask;

    /// <summary>False when the lengths claim more codes than there are.</summary>
    public bool Build(ReadOnlySpan<byte> lengths)
    {
        Span<int> starts = stackalloc int[LongestCode + 2];
        for (int length = 0; length <= LongestCode; length++)
            counts[length] = 0;
        foreach (byte length in lengths)
        {
            if (length != 0)
                counts[length]++;
        }
        int free = 1, longest = 1;
        for (int length = 1; length <= LongestCode; length++)
        {
            (free, starts[length + 1]) = (2 * free - counts[length], starts[length] + counts[length]);
            longest = counts[length] > 0 ? length : longest;
            if (free < 0)
                return false;
        }
        for (int symbol = 0; symbol < lengths.Length; symbol++)
        {
            if (lengths[symbol] != 0)
                sorted[starts[lengths[symbol]]++] = (ushort)symbol;
        }
        Fill(Math.Min(longest, MostLookupBits));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Find(ulong bits) => lookup[(uint)bits & mask] is not 0 and var entry ? entry : Walk((uint)bits);

    // The table doubles with each length, so a code is written once. Codes arrive top bit first, so they count in reverse.
    private void Fill(int lookupBits)
    {
        fixed (ushort* table = lookup)
        {
            table[0] = 0;
            uint code = 0;
            for (int length = 1, next = 0; length <= lookupBits; length++)
            {
                uint half = 1u << (length - 1);
                Unsafe.CopyBlock(table + half, table, half * sizeof(ushort));
                for (int end = next + counts[length]; next < end; next++)
                {
                    table[code] = (ushort)(sorted[next] << 4 | length);
                    uint carry = 1u << BitOperations.Log2(code ^ (2 * half - 1));
                    code = code & (carry - 1) | carry;
                }
            }
        }
        mask = (1u << lookupBits) - 1;
    }

    // RFC 1951, section 3.2.2: the codes of one length are consecutive, and follow those of the length before.
    private readonly int Walk(uint bits)
    {
        for (int length = 1, offset = 0, first = 0; length <= LongestCode; length++, bits >>= 1)
        {
            offset = 2 * offset + (int)(bits & 1);
            if (offset < counts[length])
                return sorted[first + offset] << 4 | length;
            (offset, first) = (offset - counts[length], first + counts[length]);
        }
        return 0;
    }
}
