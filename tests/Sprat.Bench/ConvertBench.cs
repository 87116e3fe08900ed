using static Sprat.Bench.Table;

namespace Sprat.Bench;

/// <summary>Every format, on a grid of 10,000 sprites and one of 100,000, in animations of 50 frames.</summary>
[Part("convert")]
internal static class ConvertBench
{
    private const int Columns = 400, Cell = 16, Frames = 50;
    private static readonly int[] Counts = [10_000, 100_000];

    public static void Run(Bench bench)
    {
        foreach (int count in Counts)
        {
            File.WriteAllLines(bench.PathOf($"{count}.txt"), Enumerable.Range(0, count)
                .Select(n => $"sprite \"art/figure{n / Frames}_{n % Frames}.png\" {n % Columns * Cell},{n / Columns * Cell} {Cell},{Cell}")
                .Prepend($"atlas {Columns * Cell},{count / Columns * Cell}"));
        }

        Start("spratconvert", "Format", "10,000 sprites", "100,000 sprites", "Growth");
        foreach (string format in bench.Run("spratconvert --list-transforms | cut -d' ' -f1").Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            double[] times = bench.Time(5, "rm -rf out", [.. Counts.Select(count => $"spratconvert {count}.txt -t {format} --auto-animations --output-dir out")]);
            Row(format, Ms(times[0]), Ms(times[1]), Times(times[1] / times[0]));
        }
    }
}
