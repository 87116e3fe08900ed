namespace Sprat.Cli.Completions;

internal static class FishCompletions
{
    public static void Write(string command, CompletionTable[] tables, TextWriter writer)
    {
        writer.Write($"# fish completion for {command}, printed by \"{command} --completions fish\".\n");
        foreach (CompletionTable table in tables)
        {
            string condition = table.Verb != "" ? $" -n 'contains -- {table.Verb} (commandline -opc)[2]'"
                : tables.Length > 1 ? " -n __fish_use_subcommand" : "";
            if (table.Verb != "")
                writer.Write($"complete -c {command} -n __fish_use_subcommand -f -a {table.Verb} -d {Quote(table.Summary)}\n");
            foreach (CompletionFlag flag in table.Flags)
            {
                string names = string.Concat(flag.Spellings.Select(name => name.Length == 2 ? $" -s {name[1]}" : $" -l {name[2..]}"));
                writer.Write($"complete -c {command}{condition}{names}{Value(command, flag)} -d {Quote(flag.Description)}\n");
            }
        }
    }

    private static string Value(string command, CompletionFlag flag) => flag.Offer switch
    {
        Offer.NoValue => "",
        Offer.Choices => $" {(flag.IsOptional ? "-f" : "-x")} -a '{flag.Choices}'",
        Offer.Files => " -r",
        Offer.Folders => " -x -a '(__fish_complete_directories)'",
        Offer.Listed => $" -r -a '({command} {flag.Lister} 2>/dev/null | string replace \" - \" \\t)'",
        _ => " -x",
    };

    private static string Quote(string text) => $"'{text.Replace("\\", "\\\\").Replace("'", "\\'")}'";
}
