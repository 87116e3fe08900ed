using System.Numerics;

namespace Sprat.Codecs.Deflate;

/// <summary>A literal byte or a match, and the symbols that RFC 1951, section 3.2.5, gives them.</summary>
/// <param name="Length">1 for a literal.</param>
/// <param name="Value">The byte, or how far back the match starts.</param>
internal readonly record struct Token(ushort Length, ushort Value)
{
    public const int ShortestMatch = 3, LongestMatch = 258, Window = 32768;

    /// <summary>One array holds both alphabets: literals and lengths, then from <see cref="FirstDistance"/> the distances.</summary>
    public const int EndOfBlock = 256, FirstDistance = 288, SymbolCount = FirstDistance + 30;

    public bool IsLiteral => Length == 1;

    public static int LengthSymbol(int length) => length == LongestMatch ? 285 : EndOfBlock + 1 + Bucket(length - ShortestMatch, 2);

    public static int DistanceSymbol(int distance) => FirstDistance + Bucket(distance - 1, 1);

    public static int ExtraBits(int symbol) => symbol switch
    {
        >= FirstDistance + 4 => (symbol - FirstDistance - 2) / 2,
        >= 265 and < 285 => (symbol - 261) / 4,
        _ => 0,
    };

    // Both alphabets are a floating-point form: the place of the top bit, and the next few bits.
    private static int Bucket(int value, int keptBits)
    {
        int dropped = Math.Max(0, BitOperations.Log2((uint)value) - keptBits);
        return (dropped << keptBits) + (value >> dropped);
    }
}
