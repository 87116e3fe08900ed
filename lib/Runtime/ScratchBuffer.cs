namespace Sprat.Runtime;

/// <summary>One thread's reusable bytes, so that a run over many images touches new memory only for the largest.</summary>
internal sealed class ScratchBuffer
{
    private byte[] bytes = [];

    /// <summary>At least <paramref name="length"/> bytes, holding anything.</summary>
    public byte[] Take(int length)
    {
        if (bytes.Length < length)
            bytes = GC.AllocateUninitializedArray<byte>(bytes.Length == 0 ? length : (int)Math.Min(Array.MaxLength, length + length / 8L));
        return bytes;
    }

    /// <summary>Twice as many bytes, beginning with those of before.</summary>
    public byte[] Grow()
    {
        Array.Resize(ref bytes, bytes.Length * 2);
        return bytes;
    }
}
