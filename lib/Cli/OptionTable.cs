using Mono.Options;
using Sprat.Runtime;
using Sprat.Text;

namespace Sprat.Cli;

internal enum OptionKind
{
    Switch,
    Value,

    /// <summary>A choice that may be left out, as in "--deduplicate [exact|none]".</summary>
    OptionalChoice,
}

/// <param name="Names">Without dashes. One letter is a short flag; the first longer name is the main one.</param>
/// <param name="Apply">Takes the value; a switch is given "true" or "false".</param>
internal sealed record OptionSpec(string[] Names, OptionKind Kind, string ValueName, string Description, string[] Choices, Action<string> Apply)
{
    /// <summary>The title of the group that this option opens in --help.</summary>
    public string? Heading { get; init; }

    public string Flag => "--" + Array.Find(Names, name => name.Length > 1);
}

/// <summary>
/// A command's options: the one wrapper around Mono.Options. Each option is first put in the form
/// "--name value", because on its own the library takes "/path" for a flag, a flag for a value, and
/// "--trim=false" for on.
/// </summary>
internal sealed class OptionTable
{
    private readonly List<OptionSpec> options = [];
    private string? pendingHeading;

    public IReadOnlyList<OptionSpec> Options => options;

    public void Heading(string title) => pendingHeading = title;

    /// <param name="names">Such as "o|output".</param>
    public void Switch(string names, string description, Action<bool> apply) =>
        Add(names, OptionKind.Switch, "", description, [], text => apply(OptionValues.Boolean(text)));

    /// <summary>An option whose value <paramref name="apply"/> parses, throwing <see cref="FormatException"/> with what it expected.</summary>
    public void Value(string names, string valueName, string description, Action<string> apply) =>
        Add(names, OptionKind.Value, valueName, description, [], apply);

    public void Integer(string names, string description, int min, int max, Action<int> apply) =>
        Value(names, "N", description, text => apply((int)OptionValues.Integer(text, min, max)));

    public void Real(string names, string description, double min, double max, Action<double> apply) =>
        Value(names, "F", description, text => apply(OptionValues.Real(text, min, max)));

    /// <param name="optional">The flag alone means the first choice, and its "--no-" form the last.</param>
    public void Choice<T>(string names, string description, (string Name, T Value)[] choices, Action<T> apply, bool optional = false)
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Name);
        Add(names, optional ? OptionKind.OptionalChoice : OptionKind.Value, string.Join('|', words), description, words,
            text => apply(choices[OptionValues.Choice(text, words)].Value));
    }

    /// <summary>Applies the options in order, and returns the other arguments.</summary>
    public List<string> Parse(IReadOnlyList<string> arguments)
    {
        List<string> operands = [], spelledOut = [];
        OptionSet? parser = null;
        for (int i = 0; i < arguments.Count; i++)
        {
            string argument = arguments[i];
            if (argument == "--")
            {
                operands.AddRange(arguments.Skip(i + 1));
                break;
            }
            if (!LooksLikeFlag(argument))
            {
                operands.Add(argument);
                continue;
            }
            (OptionSpec option, string value) = Recognise(arguments, ref i);

            // Made only when needed: it compiles a regular expression.
            parser ??= [];
            if (!parser.Contains(option.Flag[2..]))
                parser.Add(option.Flag[2..] + "=", text => Apply(option, text[1..], option.Flag));
            spelledOut.AddRange(option.Flag, "=" + value); // The mark keeps a value of "--" from ending the options.
        }
        parser?.Parse(spelledOut);
        return operands;
    }

    public OptionSpec? Find(string name) => options.Find(option => option.Names.Contains(name));

    /// <param name="shownAs">What an error calls the option.</param>
    public static void Apply(OptionSpec option, string value, string shownAs)
    {
        try
        {
            option.Apply(value);
        }
        catch (FormatException expected)
        {
            throw new SpratException($"{shownAs} cannot be {Quoting.Excerpt(value)}: {expected.Message}");
        }
    }

    public void WriteHelp(TextWriter writer)
    {
        foreach (OptionSpec option in options)
        {
            if (option.Heading is not null)
                writer.Write($"\n{option.Heading}:\n");
            // The library calls every value VALUE unless the description names it, and passes that through the localiser.
            var entry = new OptionSet(text => text == "=VALUE" ? "=" + option.ValueName : text);
            string marker = option.Kind switch { OptionKind.Switch => "", OptionKind.Value => "=", _ => ":" };
            entry.Add(string.Join('|', option.Names) + marker, option.Description.Replace("{", "{{").Replace("}", "}}"), _ => { });
            entry.WriteOptionDescriptions(writer);
        }
    }

    private void Add(string names, OptionKind kind, string valueName, string description, string[] choices, Action<string> apply)
    {
        options.Add(new OptionSpec(names.Split('|'), kind, valueName, description, choices, apply) { Heading = pendingHeading });
        pendingHeading = null;
    }

    private static bool LooksLikeFlag(string argument) => argument is ['-', not ((>= '0' and <= '9') or '.'), ..];

    private (OptionSpec Option, string Value) Recognise(IReadOnlyList<string> arguments, ref int index)
    {
        string argument = arguments[index];
        bool isLong = argument[1] == '-';
        int nameEnd = isLong ? argument.IndexOf('=') : argument.Length > 2 ? 2 : -1;
        string flag = nameEnd < 0 ? argument : argument[..nameEnd], name = flag[(isLong ? 2 : 1)..];
        string? value = nameEnd < 0 ? null : argument[(argument[nameEnd] == '=' ? nameEnd + 1 : nameEnd)..];

        // "-output" is a slip for "--output", not "-o utput".
        if (!isLong && argument.Length > 2 && (Find(argument[1..].Split('=')[0]) is not null || Find(name) is not { Kind: OptionKind.Value }))
            throw Unknown(argument);
        if (Find(name) is not { } option)
        {
            if (value is null && name.StartsWith("no-", StringComparison.Ordinal) && Find(name[3..]) is { Kind: not OptionKind.Value } negated)
                return (negated, negated.Kind == OptionKind.Switch ? "false" : negated.Choices[^1]);
            throw Unknown(flag);
        }

        string? next = index + 1 < arguments.Count ? arguments[index + 1] : null;
        bool takesNext = value is null && next is not null && option.Kind switch
        {
            OptionKind.Value => !next.StartsWith("--", StringComparison.Ordinal) && !(next is ['-', _] && Find(next[1..]) is not null),
            OptionKind.OptionalChoice => option.Choices.Contains(next, StringComparer.OrdinalIgnoreCase),
            _ => false,
        };
        value ??= takesNext ? arguments[++index] : option.Kind switch
        {
            OptionKind.Switch => "true",
            OptionKind.OptionalChoice => option.Choices[0],
            _ => throw new SpratException($"{flag} needs a value: {flag} {option.ValueName}"),
        };
        return (option, value);
    }

    private SpratException Unknown(string flag)
    {
        IEnumerable<string> known = options.SelectMany(option => option.Kind == OptionKind.Value ? [option.Flag] : new[] { option.Flag, "--no-" + option.Flag[2..] });
        string hint = Spelling.Hint("--" + flag.TrimStart('-'), known);
        return new SpratException($"unknown option {Quoting.Excerpt(flag)}{(hint == "" ? "; --help lists the options" : hint)}");
    }
}
