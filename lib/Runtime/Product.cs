namespace Sprat.Runtime;

/// <summary>The suite's version, and where its configuration and installed files are.</summary>
internal static class Product
{
    public static string Version => typeof(Product).Assembly.GetName().Version!.ToString(3);

    /// <summary>$XDG_CONFIG_HOME/sprat, else %APPDATA%\sprat on Windows and ~/.config/sprat elsewhere.</summary>
    public static string UserFolder => Path.Join(
        Environment.GetEnvironmentVariable("XDG_CONFIG_HOME") is { Length: > 0 } config ? config
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData)
        : Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify), ".config"),
        "sprat");

    /// <summary>share/sprat beside the folder that holds the executable, so that an installation can be moved.</summary>
    public static string InstalledFolder => Path.GetFullPath(Path.Join(AppContext.BaseDirectory, "..", "share", "sprat"));
}
