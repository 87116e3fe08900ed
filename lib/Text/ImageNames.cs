namespace Sprat.Text;

/// <summary>The file names that promise an image of a kind that Sprat reads. Content, not the name, decides how one is read.</summary>
internal static class ImageNames
{
    /// <summary>The likeliest for an atlas page first.</summary>
    public static IReadOnlyList<string> Extensions { get; } =
        [".png", ".webp", ".jpg", ".jpeg", ".bmp", ".tga", ".gif", ".tif", ".tiff", ".apng", ".psd", ".aseprite", ".ase"];

    public static bool HasExtension(string? path) => Extensions.Contains(Path.GetExtension(path)?.ToLowerInvariant());
}
