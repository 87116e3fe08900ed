using Sprat.Layouts;
using static Sprat.Bench.Table;

namespace Sprat.Bench;

/// <summary>Each set beside ten copies of it, on pages of at most 4096x4096.</summary>
[Part("growth")]
internal static class GrowthBench
{
    public static void Run(Bench bench)
    {
        Start("Ten times the sprites", "Set", "Sprites", "Pages", "Once", "Ten times", "Growth", "Largest page", "spratpack's peak");
        foreach (SpriteSet set in bench.Sets)
        {
            bench.Run($"rm -rf ten; mkdir ten; for copy in 0 1 2 3 4 5 6 7 8 9; do cp -r --no-preserve=mode {set.Quoted} ten/copy-$copy-; done; sync");
            static string LayOut(string folder) => $"spratlayout {folder} --trim-transparent --multipack --max-width 4096 --max-height 4096 -q";
            const string Pack = "spratpack -a page_%d.png";
            double[] times = bench.Time(5, $"{PipelineBench.EmptyCache} page_*.png", [$"{LayOut("ten/copy-0-")} | {Pack}", $"{LayOut("ten")} | {Pack}"]);
            Layout layout = LayoutReader.Read(bench.Run($"{LayOut("ten")} | tee layout.txt"));
            Row(set.Name, $"{layout.Sprites.Count}", $"{layout.Pages.Count}", Ms(times[0]), Ms(times[1]), Times(times[1] / times[0]),
                Megabytes(layout.Pages.Max(page => page.Area) * 4), Megabytes(bench.PeakBytes($"{Pack} layout.txt")));
        }
    }
}
