using Sprat.Geometry;
using Sprat.Imaging;

namespace Sprat.Tests.Release;

internal sealed class ExampleMakefileTests
{
    [Test]
    public void EachFolderBecomesTwoAtlasesAndOnlyWhatChangedIsMadeAgain()
    {
        using Sandbox box = Project();
        box.Ok("make -j && make -q");
        Assert.That(box.ReadImage("atlases/hero.png").Size, Is.EqualTo(new Size(40, 20)));
        Assert.That(box.ReadImage("atlases/hero@0.5x.png").Size, Is.EqualTo(new Size(20, 10)));
        Assert.That(box.ReadText("atlases/ui@0.5x.json"), Does.Contain("buttons/ok #1"));

        // The same size leaves the layout as it was, but not the page.
        RgbaImage repainted = Pictures.Noise(40, 20, seed: 2);
        box.Write("assets/hero/Idle (1).png", repainted);
        Assert.That(box.Ok("make -j").Lines, Has.Length.EqualTo(6).And.All.Contain("hero"));
        Pictures.AssertSameVisible(box.ReadImage("atlases/hero.png"), repainted);

        Assert.That(box.Ok("make -s clean && ls -A atlases").Text, Is.Empty);
    }

    [Test]
    public void WatchingOutlastsABadImageAndSeesANewFolder()
    {
        using Sandbox box = Project();
        Outcome outcome = box.Ok("""
            await() { for _ in $(seq 1200); do "$@" && return; sleep 0.1; done; exit 1; }
            set -m
            make -j watch >log 2>&1 &
            trap "kill -- -$!" EXIT
            await test -f atlases/ui@0.5x.json
            mkdir new && head -c 60 assets/hero/*.png >new/a.png && mv new assets
            await grep -q 'cut off' log
            cp assets/hero/*.png assets/new/a.png
            await test -f atlases/new.png
            cat log
            """);
        Assert.That(outcome.Text, Does.Contain("\"assets/new/a.png\" is cut off"));
    }

    [Test]
    public void AFolderThatMakeCannotNameIsReported()
    {
        using Sandbox box = Project();
        Assert.That(box.Run("mkdir 'assets/two words' && make").Error, Does.Contain("has a space in its name"));
    }

    private static Sandbox Project()
    {
        Sandbox.Require("make --version");
        var box = new Sandbox();
        box.Write("Makefile", File.ReadAllText(Repo.File("docs/examples/Makefile")));
        box.Write("assets/hero/Idle (1).png", Pictures.Noise(40, 20));
        box.Write("assets/ui/buttons/ok #1.png", Pictures.Noise(8, 8));
        box.Write("assets/notes.txt", "not a folder");
        return box;
    }
}
