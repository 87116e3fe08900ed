using Sprat.Packing.Cells;
using Sprat.Packing.Greedy;
using Sprat.Packing.Keeping;
using Sprat.Packing.Search;
using Sprat.Runtime;

namespace Sprat.Packing;

/// <summary>
/// Makes the guarantees hold by construction. The plan for some settings starts from the plans for each weaker setting
/// (less effort, no rotation, the gpu goal), and gives way only to one that is better for the goal and no larger.
/// </summary>
/// <param name="kept">The pages to build on; none for a fresh layout.</param>
internal sealed class Ladder(CellSpace space, PackRules rules, List<Page> kept, RunContext context)
{
    private const double ExchangeShare = 0.7;
    private const int MostItemsForAGlance = 160;

    /// <summary>Each adds its work to that of those before it. Fast mode stops at the second; the others are the efforts.</summary>
    private enum Rung
    {
        Greedy,
        Glance,
        Fast,
        Normal,
        Max,
    }

    private readonly Dictionary<(Rung Rung, bool Rotate, PackGoal Goal), Plan?> plans = [];
    private readonly int[] everything = [.. Enumerable.Range(0, space.Items.Count)];

    /// <summary>Null when nothing was found within the limits.</summary>
    public Plan? Climb() => PlanFor(rules.Mode == PackMode.Fast ? Rung.Glance : Rung.Fast + (int)rules.Effort, rules.Rotate, PageOrder.GoalOf(rules));

    private Plan? PlanFor(Rung rung, bool rotate, PackGoal goal)
    {
        if (plans.TryGetValue((rung, rotate, goal), out Plan? known))
            return known;
        var stage = new Stage(space, rotate, goal);
        Plan?[] weaker =
        [
            rotate ? PlanFor(rung, false, goal) : null,
            goal == PackGoal.Space ? PlanFor(rules.Mode == PackMode.PowerOfTwo && rung > Rung.Glance ? Rung.Glance : rung, rotate, PackGoal.Gpu) : null,
            rung > Rung.Greedy ? PlanFor(rung - 1, rotate, goal) : null,
        ];
        Plan? best = weaker.Aggregate((one, other) => other is not null && (one is null || other.Beats(one, stage.Order)) ? other : one);
        long areaCap = best is null ? long.MaxValue : weaker.OfType<Plan>().Where(plan => plan.Division == best.Division).Min(plan => plan.Area);

        List<Page>? pages = rung == Rung.Greedy ? Greedy(stage)
            : rung == Rung.Glance && everything.Length > MostItemsForAGlance ? null
            : Search(stage, best, areaCap, BudgetFor(rung, stage));
        Plan? found = pages is null ? null : new Plan(space, pages.ConvertAll(page => Settling.SlideLeft(space, page)));
        bool wins = found is not null && (best is null || (found.Beats(best, stage.Order) && (found.Area <= areaCap || found.Division != best.Division)));
        return plans[(rung, rotate, goal)] = wins ? found : best;
    }

    private Budget BudgetFor(Rung rung, Stage stage)
    {
        // These stages come on top of the upright gpu search, and start from its result.
        double share = (stage.Rotate ? 0.7 : 1) * (stage.Goal == PackGoal.Space && rules.Mode != PackMode.PowerOfTwo ? 0.5 : 1);
        int trials = rules.MaxCombinations > 0 ? rules.MaxCombinations : int.MaxValue;
        Budget budget = rung switch
        {
            Rung.Glance => new(700_000, Lanes: 1, int.MaxValue, context.Serial),
            Rung.Fast => new(25_000_000, Lanes: 4, trials, context),
            Rung.Normal => new(320_000_000, Lanes: 4, trials, context),
            _ => new(6_500_000_000, Lanes: 8, trials, context),
        };
        return budget with { Work = (long)(budget.Work * share) };
    }

    private List<Page>? Greedy(Stage stage) => kept.Count > 0 ? Insertion.Complete(stage, kept) : Pagination.Spread(stage, everything);

    private List<Page>? Search(Stage stage, Plan? start, long areaCap, Budget budget)
    {
        if (start is null)
            return kept.Count == 0 && PageSearch.Improve(stage, everything, null, space.Sizes.MaxPixels, budget) is { } only ? [only] : null;

        List<Page> pages = [.. start.Pages.Where(page => page.KeptNumber is null)];
        if (pages.Count == 0)
            return null;
        if (pages.Count > 1)
        {
            pages = new PageExchange(stage, budget.Part(ExchangeShare)).Drain(pages);
            pages[^1] = Pagination.Shrink(stage, pages[^1]);
            budget = budget.Part(1 - ExchangeShare);
        }
        Page last = pages[^1];
        pages[^1] = PageSearch.Improve(stage, [.. last.Items().Order()], last, start.Pages.Count == 1 ? areaCap : last.Size.Area, budget) ?? last;
        return [.. start.Pages.Where(page => page.KeptNumber is not null), .. pages];
    }
}
