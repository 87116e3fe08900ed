using CsCheck;

namespace Sprat.Tests.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case, so each
    /// case is given one; a failure prints it.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, Action<T> property, int count = 100)
    {
        for (uint index = 0; index < count; index++)
            cases.Sample(property, seed: new PCG(1, 0x9E3779B97F4A7C15 * (index + 1)).ToString(), iter: 1, threads: 1);
    }
}
