using System.Text.RegularExpressions;

namespace Sprat.Tests.Manual;

/// <summary>The table in docs/architecture.md is the rule, and the code keeps to it.</summary>
internal sealed partial class ArchitectureTests
{
    private static readonly string[] Folders = [.. Directory.GetDirectories(Repo.File("lib")).Select(path => Path.GetFileName(path))];

    [TestCaseSource(nameof(Folders))]
    public void AFolderUsesWhatTheArchitecturePageSays(string folder)
    {
        string[] row = File.ReadLines(Repo.File("docs/architecture.md")).Single(line => line.StartsWith($"| `{folder}` |", StringComparison.Ordinal)).Split('|');
        string code = string.Concat(Directory.GetFiles(Repo.File($"lib/{folder}"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));
        IEnumerable<string> used = Using().Matches(code).Select(match => match.Groups[1].Value).Distinct().Where(name => name != folder);
        Assert.That(used, Is.EquivalentTo(Folders.Where(row[3].Contains)));
        if (folder != "Codecs")
            Assert.That(code, Does.Not.Match("StbImage|Sdcb|BCnEncoder"));
    }

    [Test]
    public void NoLibraryTypeIsPublic() => Assert.That(typeof(Sprat.Runtime.Limits).Assembly.GetExportedTypes(), Is.Empty);

    [GeneratedRegex(@"^using (?:static |\w+ = )?Sprat\.(\w+)", RegexOptions.Multiline)]
    private static partial Regex Using();
}
