using System.Runtime.InteropServices;

namespace Sprat.Runtime;

/// <summary>Zeroed memory for a page. On Linux it asks for huge pages: faulting in 4 KiB at a time costs more than the copying does.</summary>
internal static unsafe partial class LargeBuffer
{
    private const int HugePage = 2 << 20, AdviseHugePages = 14;

    public static ArraySegment<byte> Allocate(int length)
    {
        if (!OperatingSystem.IsLinux() || length < HugePage / 2 || length > Array.MaxLength - 2 * HugePage)
            return new byte[length];

        // What is never touched takes no memory, so the room for alignment is free.
        int rounded = (length + HugePage - 1) / HugePage * HugePage;
        byte[] bytes = GC.AllocateArray<byte>(rounded + HugePage, pinned: true);
        fixed (byte* start = bytes)
        {
            int offset = (int)(-(nint)start & (HugePage - 1));
            _ = Advise(start + offset, rounded, AdviseHugePages);
            return new ArraySegment<byte>(bytes, offset, length);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(byte* start, nint length, int advice);
}
