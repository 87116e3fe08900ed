namespace Sprat.Sheets;

/// <summary>Union-find over an array in which each element starts as its own index, and a parent always precedes its child.</summary>
internal static class DisjointSets
{
    public static void Join(int[] parents, int a, int b)
    {
        a = Root(parents, a);
        b = Root(parents, b);
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }

    /// <summary>Replaces each parent with the number of its set, and returns how many sets there are.</summary>
    public static int Number(int[] parents)
    {
        int sets = 0;
        for (int i = 0; i < parents.Length; i++)
            parents[i] = parents[i] == i ? sets++ : parents[parents[i]];
        return sets;
    }

    private static int Root(int[] parents, int element)
    {
        while (parents[element] != element)
            element = parents[element] = parents[parents[element]];
        return element;
    }
}
