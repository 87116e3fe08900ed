namespace Sprat.Tests.Support;

/// <summary>Where the checkout, the executables and the optional shared folder are.</summary>
internal static class Repo
{
    public static string Root { get; } = FindRoot();

    /// <summary>The native build when build.sh names it, else the managed executables beside the tests.</summary>
    public static string Executables { get; } = Environment.GetEnvironmentVariable("SPRAT_BIN") ?? AppContext.BaseDirectory;

    public static string File(string relative) => Path.Join(Root, relative);

    /// <summary>A path under ../shared. The test is skipped where that folder is absent.</summary>
    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(Path.Join(Root, "..", "shared", relative));
        if (!Path.Exists(path))
            Assert.Ignore($"../shared/{relative} is absent");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Join(folder.FullName, "Directory.Packages.props")))
            folder = folder.Parent ?? throw new InvalidOperationException("the tests must run inside a checkout");
        return folder.FullName;
    }
}
