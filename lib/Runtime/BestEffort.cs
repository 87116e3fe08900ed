namespace Sprat.Runtime;

/// <summary>File work that must never fail a run: caching, tidying up, and finding a hint for another error.</summary>
internal static class BestEffort
{
    public static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (SpratException.IsFileError(error))
        {
            return false;
        }
    }
}
