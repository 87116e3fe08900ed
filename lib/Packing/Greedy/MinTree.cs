using System.Numerics;

namespace Sprat.Packing.Greedy;

/// <summary>A list that finds, in logarithmic time, its first value that is small enough.</summary>
internal sealed class MinTree
{
    private readonly long[] nodes;
    private readonly int leaves;

    public MinTree(int count, Func<int, long> valueAt)
    {
        leaves = (int)BitOperations.RoundUpToPowerOf2((uint)count + 1);
        nodes = new long[2 * leaves];
        for (int i = 0; i < leaves; i++)
            nodes[leaves + i] = i < count ? valueAt(i) : long.MaxValue;
        for (int node = leaves - 1; node > 0; node--)
            nodes[node] = Math.Min(nodes[2 * node], nodes[2 * node + 1]);
    }

    public long Least => nodes[1];

    /// <summary>The first index from <paramref name="start"/> on whose value is at most <paramref name="limit"/>, or -1.</summary>
    public int FirstAtMost(long limit, int start)
    {
        int node = start == 0 ? 1 : leaves + start;
        while (nodes[node] > limit)
        {
            // On to the largest subtree that begins just after this one.
            node++;
            node >>= BitOperations.TrailingZeroCount(node);
            if (node == 1)
                return -1;
        }
        while (node < leaves)
            node = 2 * node + (nodes[2 * node] > limit ? 1 : 0);
        return node - leaves;
    }

    public void Remove(int index)
    {
        long least = long.MaxValue;
        for (int node = leaves + index; node > 0 && nodes[node] != least; node >>= 1)
        {
            nodes[node] = least;
            least = Math.Min(least, nodes[node ^ 1]);
        }
    }
}
