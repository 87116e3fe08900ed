namespace Sprat.Packing.Cells;

/// <summary>Sorts that give indices and keep ties in their order, so that no layout depends on the runtime's sort.</summary>
internal static class Ranking
{
    public static int[] Falling<T>(T[] values, Func<T, long> key) => Rising(values, value => -key(value));

    public static int[] Rising<T>(T[] values, Func<T, long> key)
    {
        long[] keys = new long[values.Length];
        int[] order = new int[values.Length];
        for (int i = 0; i < order.Length; i++)
            (keys[i], order[i]) = (key(values[i]), i);
        Array.Sort(keys, order);
        for (int start = 0, end; start < order.Length; start = end)
        {
            for (end = start + 1; end < order.Length && keys[end] == keys[start];)
                end++;
            if (end - start > 1)
                order.AsSpan(start..end).Sort();
        }
        return order;
    }
}
