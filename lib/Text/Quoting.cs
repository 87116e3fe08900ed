namespace Sprat.Text;

internal static class Quoting
{
    /// <summary>A string as the text formats spell it; <see cref="LineScanner.Quoted"/> reads it back.</summary>
    public static string Quote(string text) => $"\"{Escape(text)}\"";

    /// <summary>As <see cref="Quote"/>, without making a string for each of a million sprites.</summary>
    public static void Write(string text, TextWriter writer)
    {
        writer.Write('"');
        writer.Write(Escape(text));
        writer.Write('"');
    }

    /// <summary>The start of some input, short enough for a one-line error.</summary>
    public static string Excerpt(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        text = text.Trim();
        return text.Length <= Longest ? $"\"{text}\"" : $"\"{text[..Longest]}...\"";
    }

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string Escape(string text) => text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\r", "\\r");
}
