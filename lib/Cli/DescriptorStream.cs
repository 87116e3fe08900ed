using System.Runtime.InteropServices;
using Sprat.Runtime;

namespace Sprat.Cli;

/// <summary>The reader of our output has left, so there is no point in going on.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>
/// A POSIX standard stream, through read(2) and write(2). Console streams hide a closed pipe and set up the
/// terminal; a FileStream keeps its own offset, which breaks two commands that share one redirect.
/// </summary>
internal sealed unsafe partial class DescriptorStream(int descriptor) : ForwardStream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public bool IsTerminal => IsATty(descriptor) == 1;
    public override bool CanWrite => descriptor != 0;

    public override int Read(Span<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            nint count;
            while ((count = SystemRead(descriptor, bytes, buffer.Length)) < 0)
                RetryOrThrow();
            return (int)count;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            for (nint done = 0; done < buffer.Length;)
            {
                nint count = SystemWrite(descriptor, bytes + done, buffer.Length - done);
                if (count < 0)
                    RetryOrThrow();
                else
                    done += count;
            }
        }
    }

    private static void RetryOrThrow()
    {
        int error = Marshal.GetLastPInvokeError();
        if (error == BrokenPipe)
            throw new ClosedPipeException();
        if (error == WouldBlock)
            Thread.Sleep(1); // A parent such as Node.js may hand over a non-blocking pipe.
        else if (error != Interrupted)
            throw new IOException(Marshal.GetPInvokeErrorMessage(error));
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint SystemRead(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint SystemWrite(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);
}
