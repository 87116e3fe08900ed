namespace Sprat.Text;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>"; did you mean X?" for the nearest known word, or nothing when none is near.</summary>
    public static string Hint(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } nearest ? $"; did you mean \"{nearest}\"?" : "";

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        const int LongestWorthChecking = 256;
        if (typed.Length is 0 or > LongestWorthChecking)
            return null;
        string? nearest = null;
        int allowed = Math.Max(2, typed.Length / 3), best = allowed + 1;
        foreach (string word in known)
        {
            int distance = Math.Abs(word.Length - typed.Length) <= allowed ? Distance(typed, word) : int.MaxValue;
            if (typed.Trim('-').Length >= 3 && word.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                distance = Math.Min(distance, 2);
            if (distance < best && distance < typed.Length)
                (nearest, best) = (word, distance);
        }
        return nearest;
    }

    // Levenshtein distance, ignoring case.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char c in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replace = diagonal + (char.ToLowerInvariant(c) == char.ToLowerInvariant(b[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }
        return row[^1];
    }
}
