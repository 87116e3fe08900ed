namespace Sprat.Runtime;

/// <summary>Reads files, pipes and devices, with errors in the user's words.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (SpratException.IsFileError(error))
        {
            throw SpratException.ForFile("read", path, error);
        }
    }

    public static byte[] ReadAll(string path, int limit = int.MaxValue)
    {
        using FileStream stream = Open(path);
        try
        {
            return ReadAll(stream, $"\"{path}\"", limit);
        }
        catch (IOException error)
        {
            throw SpratException.ForFile("read", path, error);
        }
    }

    public static byte[] ReadAll(Stream stream, string label, int limit = int.MaxValue)
    {
        limit = Math.Min(limit, Array.MaxLength - 1);
        long known = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (known > limit)
            throw TooLarge(label, limit);

        byte[] buffer = GC.AllocateUninitializedArray<byte>(known > 0 ? (int)known : 2 << 20);
        int length = 0;
        while (true)
        {
            length += stream.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
            if (length > limit)
                throw TooLarge(label, limit);
            if (length < buffer.Length)
                return buffer[..length];
            if (length == known)
                return buffer;
            Array.Resize(ref buffer, (int)(length * 2L >= limit ? limit + 1L : length * 2L));
        }
    }

    private static SpratException TooLarge(string label, int limit) => new($"{label} is over the limit of {limit >> 20} MiB");
}
