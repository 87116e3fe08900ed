using System.Buffers;
using System.Text;
using Sprat.Text;

namespace Sprat.Transforms.Templates;

/// <summary>One output, held as UTF-8 until the whole transform has succeeded, so that a refusal leaves nothing behind.</summary>
/// <param name="name">A relative path; null for the text outside any [file] block.</param>
internal sealed class Document(string? name)
{
    // Large enough that the collector never moves a chunk.
    private const int ChunkLength = 1 << 17;
    private readonly List<byte[]> chunks = [];
    private readonly StringBuilder pending = new();

    public string? Name => name;
    public bool IsEmpty => chunks.Count == 0 && pending.Length == 0;

    public void Append(Value value)
    {
        if ((value.IsWhole ? pending.Append((long)value.Number) : pending.Append(value.ToString())).Length >= ChunkLength)
            Seal();
    }

    public void WriteTo(Stream stream)
    {
        Seal();
        foreach (byte[] chunk in chunks)
            stream.Write(chunk);
    }

    public override string ToString() => string.Concat(chunks.Select(TextFile.Utf8NoBom.GetString)) + pending;

    /// <summary>The name, if it stays inside an output folder on every platform.</summary>
    public static string SafeName(string name) =>
        name.Split('/', '\\').Any(part => part.TrimEnd(' ', '.') == "") || name.Contains(':') || name.Any(char.IsControl)
            ? throw new TemplateFault($"{Quoting.Quote(name)} is not the name of a file inside the output folder")
            : name.Replace('\\', '/');

    private void Seal()
    {
        char[] text = ArrayPool<char>.Shared.Rent(pending.Length);
        pending.CopyTo(0, text, pending.Length);
        chunks.Add(TextFile.Utf8NoBom.GetBytes(text, 0, pending.Length));
        ArrayPool<char>.Shared.Return(text);
        pending.Clear();
    }
}
