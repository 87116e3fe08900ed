namespace Sprat.Arranging;

/// <summary>Indexes joined into sets, each known by its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int index)
    {
        while (parents[index] != index)
            index = parents[index] = parents[parents[index]];
        return index;
    }

    public void Join(IEnumerable<int> members)
    {
        int? first = null;
        foreach (int member in members)
        {
            int a = Find(first ??= member), b = Find(member);
            parents[Math.Max(a, b)] = Math.Min(a, b);
        }
    }
}
