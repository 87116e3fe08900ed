using Sprat.Cli;
using Sprat.Runtime;
using Sprat.Text;

namespace Sprat.ImageTool;

/// <summary>One job of spratimage, with its own options and --help.</summary>
internal interface IVerb
{
    CommandInfo Info { get; }

    void Declare(OptionTable table);

    void Run(Command command);
}

internal static class Program
{
    private static readonly (string Name, string Does, Func<IVerb> Create)[] Verbs =
    [
        ("info", "describe an image", () => new InfoVerb()),
        ("convert", "write it in another format or size", () => new ConvertVerb()),
        ("compress", "make the smallest good file", () => new CompressVerb()),
        ("key", "make a flat background transparent", () => new KeyVerb()),
        ("favicon", "make a web site's icons", () => new FaviconVerb()),
        ("compare", "measure how alike two images are", () => new CompareVerb()),
        ("curve", "measure JPEG and WebP at each quality", () => new CurveVerb()),
    ];

    private static CommandInfo Info => new(
        "spratimage",
        "VERB [OPTION]... FILE...",
        $"Works on single images, or with -r on each in a folder.\n\nVerbs:\n{string.Concat(Verbs.Select(verb => $"  {verb.Name,-10}{verb.Does}\n"))}\n"
            + "\"spratimage VERB --help\" lists a verb's own options.",
        ["spratimage info logo.png", "spratimage convert photo.jpg photo.webp --quality 80", "spratimage compress sprites -r -o small"])
    {
        Verbs = Verbs.Select(each =>
        {
            IVerb verb = each.Create();
            return (verb.Info with { Summary = each.Does }, (Action<OptionTable>)verb.Declare);
        }),
    };

    private static int Main(string[] arguments)
    {
        if (arguments is ["help", .. var topic])
            arguments = [.. topic, "--help"];

        // The verb comes first, unless options do.
        int at = Array.FindIndex(arguments, 0, arguments is [['-', ..], ..] ? arguments.Length : Math.Min(1, arguments.Length), IsVerb);
        if (at < 0)
            return Command.Run(Info, arguments is [not ['-', ..], ..] ? arguments[..1] : arguments, _ => { }, Refuse);
        IVerb verb = Array.Find(Verbs, each => each.Name == arguments[at]).Create();
        return Command.Run(verb.Info, [.. arguments[..at], .. arguments[(at + 1)..]], verb.Declare, verb.Run);
    }

    private static bool IsVerb(string word) => Array.Exists(Verbs, verb => verb.Name == word);

    private static void Refuse(Command command)
    {
        string[] names = Array.ConvertAll(Verbs, verb => verb.Name);
        string choices = $"; the verbs are {string.Join(", ", names)}";
        throw new SpratException(command.Operands is [var typed, ..]
            ? $"unknown verb {Quoting.Excerpt(typed)}{(Spelling.Hint(typed, names) is { Length: > 0 } hint ? hint : choices)}"
            : $"expected a verb{choices}");
    }
}
