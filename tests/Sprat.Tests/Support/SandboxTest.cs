namespace Sprat.Tests.Support;

/// <summary>A fixture whose tests each get a fresh <see cref="Sandbox"/>.</summary>
internal abstract class SandboxTest
{
    protected Sandbox Box { get; private set; } = null!;

    [SetUp]
    public void OpenSandbox() => Box = new Sandbox();

    [TearDown]
    public void CloseSandbox() => Box.Dispose();
}
