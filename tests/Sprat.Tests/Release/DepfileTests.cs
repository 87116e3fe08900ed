namespace Sprat.Tests.Release;

/// <summary>spratlayout --depfile under real make and ninja.</summary>
internal sealed class DepfileTests
{
    private const string Layout = "spratlayout \"$ART\" list.txt --profile own --profiles-config own.cfg -o layout.txt --depfile layout.d && echo >>runs";

    [TestCase("make", "art")]
    [TestCase("make", "my art #1 $HOME")]
    [TestCase("make", "Idle (1), 50% & 'more': é")]
    [TestCase("make", "art (1)")]
    [TestCase("make", "art[1]")]
    [TestCase("ninja", "my art #1 $HOME")]
    [TestCase("ninja", "[b]: é, (1)")]
    [TestCase("ninja with its log", "my art #1 $HOME")]
    public void ALayoutIsMadeAgainWhenAnInputChangesAndOnlyThen(string builder, string art)
    {
        string program = builder.Split(' ')[0], recipe = Layout.Replace("$", "$$", StringComparison.Ordinal);
        Sandbox.Require($"{program} --version");
        using var box = new Sandbox();
        box.Write("Makefile", $"layout.txt:\n\t{recipe}\n-include layout.d\n");
        string deps = builder == program ? "" : "  deps = gcc\n";
        box.Write("build.ninja", $"rule layout\n  command = {recipe}\n  depfile = layout.d\n{deps}build layout.txt: layout\n");
        box.Write("name", art);
        box.Write("list.txt", "other/listed.png\n");
        box.Write("own.cfg", "[profile own]\npadding=1\n");
        box.Write("runs", "");
        foreach (string image in new[] { $"{art}/{art}.png", $"{art}/deep/b.png", "other/listed.png", "other/spare.png" })
            box.Write(image, Pictures.Noise(4, 4));

        void Expect(int runs, string change)
        {
            // The pause passes a tick of the file system's clock, and the second build must find nothing to do.
            box.Ok($"export ART=$(cat name); : >runs; sleep 0.05; {change} && {program} && {program}");
            Assert.That(box.ReadText("runs"), Has.Length.EqualTo(runs), change);
        }
        Expect(1, "true");
        Expect(0, "touch other/spare.png unrelated.txt");
        Expect(1, "touch \"$ART/$ART.png\"");
        Expect(1, "cp other/spare.png \"$ART/deep/added.png\"");
        Assert.That(box.ReadText("layout.txt"), Does.Contain("added.png"));
        Expect(1, "rm \"$ART/$ART.png\"");
        Expect(1, "mv \"$ART/deep\" \"$ART/moved\"");
        Expect(1, "touch other/listed.png");
        Expect(1, "touch list.txt");
        Expect(1, "touch own.cfg");
        Expect(1, "echo 'exclude \"added.png\"' >\"$ART/.spratlayoutignore\"");
        Expect(1, "touch \"$ART/.spratlayoutignore\"");
        Assert.That(box.ReadText("layout.txt"), Does.Contain("moved/b.png").And.Not.Contain("added.png"));
    }
}
