namespace Sprat.Runtime;

/// <summary>A failure the user can act on. The message is one line: the file, the cause and the way out.</summary>
internal class SpratException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Says in plain words why the system refused to read or write <paramref name="path"/>.</summary>
    public static SpratException ForFile(string verb, string path, Exception cause)
    {
        string reason = cause switch
        {
            FileNotFoundException => "no such file",
            DirectoryNotFoundException => "no such file or folder",
            UnauthorizedAccessException => Directory.Exists(path) && verb != "list" ? "it is a folder" : "permission denied",
            PathTooLongException => "the name is too long",
            ArgumentException => "not a valid file name",
            // The runtime appends " : 'path'", which may be a temporary name.
            _ => cause.Message.Split(" : '")[0].TrimEnd('.'),
        };
        return new SpratException($"cannot {verb} \"{path}\": {reason}", cause);
    }

    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;
}
