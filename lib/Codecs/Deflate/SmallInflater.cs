using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Sprat.Codecs.Png;

namespace Sprat.Codecs.Deflate;

/// <summary>
/// Inflates a zlib stream of a known, small size in one go. For a tile, setting zlib up costs more than its work.
/// It only ever says no: whoever is refused asks zlib, which then tells what is wrong.
/// </summary>
[SkipLocalsInit]
internal unsafe struct SmallInflater
{
    /// <summary>Both buffers must have this many bytes after their data, as words are moved whole.</summary>
    public const int Slack = 32;

    private InflateTable symbols, distances;
    private byte* input, inputEnd, output, outputStart, outputEnd;
    private ulong bits;
    private int bitCount;

    /// <summary>True when the stream is sound and holds exactly <paramref name="length"/> bytes.</summary>
    public static bool TryInflate(ReadOnlySpan<byte> packed, int packedLength, Span<byte> unpacked, int length)
    {
        bool hasHeader = packedLength >= 6 && (packed[0] & 0x8F) == 8 && (packed[1] & 0x20) == 0 && BinaryPrimitives.ReadUInt16BigEndian(packed) % 31 == 0;
        if (!hasHeader || packed.Length < packedLength + Slack || unpacked.Length < length + Slack)
            return false;
        fixed (byte* from = packed, to = unpacked)
        {
            Unsafe.SkipInit(out SmallInflater state);
            state.input = from + 2;
            state.inputEnd = from + packedLength + sizeof(ulong);
            state.outputEnd = (state.output = state.outputStart = to) + length;
            (state.bits, state.bitCount) = (0, 0);
            return state.ReadBlocks() && state.output == state.outputEnd && state.input - state.bitCount / 8 + 4 == from + packedLength
                && Adler32.Of(unpacked[..length]) == BinaryPrimitives.ReadUInt32BigEndian(packed[(packedLength - 4)..]);
        }
    }

    private bool ReadBlocks()
    {
        bool isLast, isSound;
        do
        {
            if (!Refill())
                return false;
            isLast = Take(1) == 1;
            isSound = Take(2) switch
            {
                0 => CopyStored(),
                1 => symbols.Build(Block.FixedLengths.AsSpan(0, Token.FirstDistance)) && distances.Build(Block.FixedLengths.AsSpan(Token.FirstDistance)) && ReadTokens(),
                2 => ReadCodes() && ReadTokens(),
                _ => false,
            };
        }
        while (isSound && !isLast);
        return isSound;
    }

    /// <summary>Makes at least 56 bits ready, and tells whether the input has not run out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Refill()
    {
        bits |= *(ulong*)input << bitCount;
        input += (63 - bitCount) >> 3;
        bitCount |= 56;
        return input <= inputEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take(int count)
    {
        int value = (int)bits & ((1 << count) - 1);
        bits >>= count;
        bitCount -= count;
        return value;
    }

    private bool CopyStored()
    {
        Take(bitCount % 8);
        int length = Take(16), check = Take(16);
        input -= bitCount / 8;
        (bits, bitCount) = (0, 0);
        if ((length ^ check) != 0xFFFF || length > inputEnd - input || length > outputEnd - output)
            return false;
        Unsafe.CopyBlock(output, input, (uint)length);
        input += length;
        output += length;
        return true;
    }

    // RFC 1951, section 3.2.7.
    private bool ReadCodes()
    {
        int symbolCount = Take(5) + 257, distanceCount = Take(5) + 1, headerCount = Take(4) + 4;
        Span<byte> lengths = stackalloc byte[Token.SymbolCount + 2];
        lengths[..DynamicCode.HeaderOrder.Length].Clear();
        for (int i = 0; i < headerCount && Refill(); i++)
            lengths[DynamicCode.HeaderOrder[i]] = (byte)Take(3);
        if (symbolCount > 286 || distanceCount > 30 || !symbols.Build(lengths[..DynamicCode.HeaderOrder.Length]))
            return false;

        lengths = lengths[..(symbolCount + distanceCount)];
        for (int i = 0; i < lengths.Length;)
        {
            if (input > inputEnd || !Refill() || symbols.Find(bits) is not (> 0 and var entry))
                return false;
            Take(entry & 15);
            int symbol = entry >> 4;
            if (symbol < 16)
            {
                lengths[i++] = (byte)symbol;
                continue;
            }
            int run = symbol == 16 ? 3 + Take(2) : symbol == 17 ? 3 + Take(3) : 11 + Take(7);
            if (run > lengths.Length - i || (symbol == 16 && i == 0))
                return false;
            lengths.Slice(i, run).Fill(symbol == 16 ? lengths[i - 1] : (byte)0);
            i += run;
        }
        return symbols.Build(lengths[..symbolCount]) && distances.Build(lengths[symbolCount..]);
    }

    // The state is copied to locals here, so that it stays in registers.
    private bool ReadTokens()
    {
        byte* from = input, to = output;
        (ulong window, int count) = (bits, bitCount);
        while (from <= inputEnd && to <= outputEnd)
        {
            window |= *(ulong*)from << count;
            from += (63 - count) >> 3;
            int entry = symbols.Find(window), symbol = entry >> 4;
            window >>= entry & 15;
            count = (count | 56) - (entry & 15);
            if (symbol < Token.EndOfBlock && entry != 0)
            {
                *to++ = (byte)symbol;
                continue;
            }
            if (symbol is <= Token.EndOfBlock or > 285)
            {
                input = from;
                output = to;
                (bits, bitCount) = (window, count);
                return symbol == Token.EndOfBlock && from <= inputEnd;
            }

            // Lengths and distances are a floating-point form, as in Token.
            int bucket = symbol - 257, extra = LengthExtraBits[bucket];
            int length = Token.ShortestMatch + LengthBases[bucket] + ((int)window & ((1 << extra) - 1));
            entry = distances.Find(window >>= extra);
            count -= extra + (entry & 15);
            window >>= entry & 15;
            extra = Math.Max(0, (entry >> 5) - 1);
            int back = 1 + (((entry >> 4) - 2 * extra) << extra) + ((int)window & ((1 << extra) - 1));
            window >>= extra;
            count -= extra;
            if (entry == 0 || back > to - outputStart || length > outputEnd - to)
                return false;
            Repeat(to, back, length);
            to += length;
        }
        return false;
    }

    private static ReadOnlySpan<byte> LengthExtraBits => [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 0];

    private static ReadOnlySpan<byte> LengthBases => [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 255];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Repeat(byte* to, int back, int length)
    {
        byte* from = to - back, end = to + length;
        if (back < sizeof(ulong))
        {
            // A short period is spread over a word, which is then stored at whole periods.
            ulong word = *(ulong*)from & ((1UL << 8 * back) - 1);
            int filled = back;
            for (; filled <= sizeof(ulong) / 2; filled *= 2)
                word |= word << 8 * filled;
            for (; to < end; to += filled)
                *(ulong*)to = word;
            return;
        }
        do
        {
            *(ulong*)to = *(ulong*)from;
            *(ulong*)(to + 8) = *(ulong*)(from + 8);
            from += 16;
        }
        while ((to += 16) < end);
    }
}
