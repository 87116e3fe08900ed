namespace Sprat.Bench;

/// <summary>Prints Markdown, row by row as the figures come, ready for docs/benchmarks.md.</summary>
internal static class Table
{
    public static void Start(string title, params string[] columns)
    {
        Console.WriteLine($"\n## {title}\n");
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Ms(double seconds) => seconds < 0.02 ? $"{seconds * 1000:F1} ms" : $"{seconds * 1000:F0} ms";

    public static string Times(double ratio) => ratio < 20 ? $"{ratio:F2}×" : $"{ratio:F0}×";

    public static string Megabytes(long bytes) => $"{bytes / 1e6:F1} MB";
}
