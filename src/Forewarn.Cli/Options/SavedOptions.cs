using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>
/// Replaces each @FILE on a command line with the options saved in it. A typed option wins over a
/// saved one, and a saved one that only other commands have is left out, so one file serves them all.
/// </summary>
internal sealed class SavedOptions(Command root)
{
    private const int DeepestNesting = 5;
    private const int MostWords = 100_000;
    private const int MostFiles = 1000;

    private readonly Dictionary<string, Option> known = AllOptions(root)
        .DistinctBy(option => option.Name)
        .ToDictionary(option => option.Name);

    /// <summary>The files that were read.</summary>
    public List<string> Files { get; } = [];

    /// <summary>The saved options that the command does not have.</summary>
    public List<string> LeftOut { get; } = [];

    public string[] Expand(string[] args)
    {
        List<Item> items = [];
        Collect(args, 0, items);
        Command command = items
            .Where(item => item.Option is null)
            .Aggregate(root, (parent, item) =>
                parent.Subcommands.FirstOrDefault(child => child.Name == item.Words[0]) ?? parent
            );
        List<string> expanded = [];
        foreach (var (position, item) in items.Index())
        {
            if (item is { Option: string name, File: string file })
            {
                if (IsOverridden(items, position, name, file))
                {
                    continue;
                }

                if (known.ContainsKey(name) && !command.Options.Any(option => option.Name == name))
                {
                    LeftOut.Add(name);
                    continue;
                }
            }

            expanded.AddRange(item.Words);
        }

        return [.. expanded];
    }

    private static IEnumerable<Option> AllOptions(Command command) =>
        command.Options.Concat(command.Subcommands.SelectMany(AllOptions));

    /// <summary>Between files, the later one wins; within one, an option may be repeated.</summary>
    private static bool IsOverridden(List<Item> items, int position, string name, string file)
    {
        bool isTyped = items.Exists(item => item.Option == name && item.File is null);
        return isTyped || items.Skip(position + 1).Any(item => item.Option == name && item.File != file);
    }

    private void Collect(IReadOnlyList<string> words, int depth, List<Item> items, string? file = null)
    {
        var remaining = new Queue<string>(words);
        while (remaining.TryDequeue(out string? word))
        {
            if (word is ['@', _, ..])
            {
                CollectFile(word[1..], depth, items);
                continue;
            }

            // The value of an option is never a file of options: an id may start with @.
            List<string> itemWords = [word];
            bool takesValue = known.GetValueOrDefault(word)?.Arity.MinimumNumberOfValues > 0;
            if (takesValue && remaining.Count > 0)
            {
                itemWords.Add(remaining.Dequeue());
            }

            string? name = word is ['-', '-', _, ..] ? word.Split('=')[0] : null;
            items.Add(new Item(name, [.. itemWords], file));
        }
    }

    private void CollectFile(string file, int depth, List<Item> items)
    {
        Files.Add(file);
        if (depth >= DeepestNesting || items.Count >= MostWords || Files.Count >= MostFiles)
        {
            throw new ForewarnException(
                $"Files of saved options are too many, or nested more than {DeepestNesting} deep, "
                    + $"at '@{file}'. Check that none names itself."
            );
        }

        Collect(OptionFile.Words(file), depth + 1, items, file);
    }

    private sealed record Item(string? Option, string[] Words, string? File);
}
