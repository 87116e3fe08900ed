using System.Diagnostics;
using System.Text;
using Sprat.Codecs;
using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Tests.Support;

internal sealed record Outcome(int ExitCode, byte[] Bytes, string Error)
{
    public string Text => Encoding.UTF8.GetString(Bytes);
    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A temporary folder in which a test runs shell commands as a user would, with its own cache and configuration.</summary>
internal sealed class Sandbox : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private readonly string outer = Directory.CreateTempSubdirectory("sprat-test-").FullName;

    public Sandbox()
    {
        Directory.CreateDirectory(Folder);
        Directory.CreateDirectory(Path.Join(outer, "tmp"));
    }

    /// <summary>The commands' current folder.</summary>
    public string Folder => Path.Join(outer, "work");

    /// <summary>Skips the test where an outside program is missing. CI installs them all, so there it fails instead.</summary>
    /// <param name="probe">A command that succeeds when the program is there.</param>
    public static void Require(string probe)
    {
        using var box = new Sandbox();
        if (box.Run(probe).ExitCode == 0)
            return;
        if (Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail($"CI must install what \"{probe}\" needs");
        Assert.Ignore($"\"{probe}\" fails on this machine");
    }

    public string PathOf(string relative) => Path.Join(Folder, relative);

    public bool Exists(string relative) => Path.Exists(PathOf(relative));

    public void Write(string relative, string text) => Write(relative, Encoding.UTF8.GetBytes(text));

    public void Write(string relative, RgbaImage image) => Write(relative, Pictures.Png(image));

    public void Write(string relative, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(relative))!);
        File.WriteAllBytes(PathOf(relative), bytes);
    }

    public string ReadText(string relative) => File.ReadAllText(PathOf(relative));

    public byte[] ReadBytes(string relative) => File.ReadAllBytes(PathOf(relative));

    public RgbaImage ReadImage(string relative) => ImageDecoder.Decode(ReadBytes(relative), relative, new RunContext());

    /// <summary>Runs a bash command line with pipefail, the executables on PATH and empty standard input.</summary>
    public Outcome Run(string commandLine)
    {
        var start = new ProcessStartInfo("bash", ["-o", "pipefail", "-c", commandLine])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{Repo.Executables}{Path.PathSeparator}{start.Environment["PATH"]}";
        start.Environment["TMPDIR"] = Path.Join(outer, "tmp");
        start.Environment["XDG_CONFIG_HOME"] = Path.Join(outer, "config");
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        using var output = new MemoryStream();
        Task copying = process.StandardOutput.BaseStream.CopyToAsync(output);
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"hung: {commandLine}");
        }
        copying.Wait();
        return new Outcome(process.ExitCode, output.ToArray(), error.Result);
    }

    /// <summary>Runs a command line that must succeed.</summary>
    public Outcome Ok(string commandLine)
    {
        Outcome outcome = Run(commandLine);
        Assert.That(outcome.ExitCode, Is.Zero, () => $"{commandLine}\n{outcome.Error}");
        return outcome;
    }

    /// <summary>Runs a command line that must exit 1 with one clear line and no data, and returns that line.</summary>
    public string Fails(string commandLine)
    {
        Outcome outcome = Run(commandLine);
        Assert.That(outcome.ExitCode, Is.EqualTo(1), () => $"{commandLine}\n{outcome.Error}");
        Assert.That(outcome.Error, Does.Match(@"\Asprat\w+: [^\n]+\n\z").And.Not.Contain("internal error"), commandLine);
        Assert.That(outcome.Bytes, Is.Empty, commandLine);
        return outcome.Error.TrimEnd();
    }

    public void Dispose() => Directory.Delete(outer, recursive: true);
}
