using System.Runtime.InteropServices;
using Sprat.Runtime;

namespace Sprat.Sources;

/// <summary>One thread's buffers for reading and decoding file after file.</summary>
internal sealed partial class SourceScratch
{
    private const int SmallFile = 16 << 10, LargestWorthIt = 16 << 20;

    private readonly ScratchBuffer bytes = new();

    public ScratchBuffer Pixels { get; } = new();

    /// <summary>The whole of a file, valid until the next call.</summary>
    public ReadOnlyMemory<byte> Read(string path)
    {
        if (OperatingSystem.IsLinux() && TryReadSmall(path) is { } small)
            return small;
        using FileStream file = InputFile.Open(path);
        return Read(file, path);
    }

    public ReadOnlyMemory<byte> Read(FileStream file, string path)
    {
        long length = file.CanSeek ? file.Length : 0;
        if (length == 0 || length >= Array.MaxLength)
            return InputFile.ReadAll(file, $"\"{path}\"");
        try
        {
            byte[] buffer = bytes.Take((int)length);
            file.Position = 0;
            return buffer.AsMemory(0, file.ReadAtLeast(buffer.AsSpan(0, (int)length), (int)length, throwOnEndOfStream: false));
        }
        catch (IOException error)
        {
            throw SpratException.ForFile("read", path, error);
        }
    }

    /// <summary>A FileStream costs more than decoding a tile does. Null for a large file, and for any error, which the usual way then names.</summary>
    private unsafe ReadOnlyMemory<byte>? TryReadSmall(string path)
    {
        const int ReadOnlyCloseOnExec = 0x80000;
        int descriptor = path.Contains('\0') ? -1 : Open(path, ReadOnlyCloseOnExec);
        if (descriptor < 0)
            return null;

        byte[] buffer = bytes.Take(SmallFile);
        nint length = 0, count;
        do
        {
            if (length == buffer.Length && length < LargestWorthIt)
                buffer = bytes.Grow();
            fixed (byte* start = buffer)
                count = length == buffer.Length ? -1 : SystemRead(descriptor, start + length, buffer.Length - length);
            length += count;
        }
        while (count > 0);
        _ = Close(descriptor);
        return count == 0 ? buffer.AsMemory(0, (int)length) : default(ReadOnlyMemory<byte>?);
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "read")]
    private static unsafe partial nint SystemRead(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
