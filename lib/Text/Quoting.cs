namespace Sprat.Text;

internal static class Quoting
{
    /// <summary>A string as the text formats spell it; <see cref="LineScanner.Quoted"/> reads it back.</summary>
    public static string Quote(string text) => text.AsSpan().IndexOfAny("\"\\\n\r") < 0
        ? $"\"{text}\""
        : $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\r", "\\r")}\"";

    /// <summary>The start of some input, short enough for a one-line error.</summary>
    public static string Excerpt(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        text = text.Trim();
        return text.Length <= Longest ? $"\"{text}\"" : $"\"{text[..Longest]}...\"";
    }

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
