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
                // Between files, the later one wins; within one, an option may be repeated.
                if (
                    items
                        .Where(
                            (other, at) =>
                                other.Option == name && (other.File is null || (other.File != file && at > position))
                        )
                        .Any()
                )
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

    private void Collect(IReadOnlyList<string> words, int depth, List<Item> items, string? file = null)
    {
        for (int i = 0; i < words.Count; i++)
        {
            string word = words[i];
            if (word is ['@', _, ..])
            {
                Files.Add(word[1..]);
                Collect(
                    depth < DeepestNesting && items.Count < MostWords && Files.Count < MostWords / 100
                        ? OptionFile.Words(word[1..])
                        : throw new ForewarnException(
                            Invariant(
                                $"Files of saved options are too many, or nested more than {DeepestNesting} deep, at '{word}'. Check that none names itself."
                            )
                        ),
                    depth + 1,
                    items,
                    word[1..]
                );
                continue;
            }

            // The value of an option is never a file of options: an id may start with @.
            string? name = word is ['-', '-', _, ..] ? word.Split('=')[0] : null;
            bool takesNext =
                known.TryGetValue(word, out Option? option)
                && option.Arity.MinimumNumberOfValues > 0
                && i + 1 < words.Count;
            items.Add(new Item(name, takesNext ? [word, words[++i]] : [word], file));
        }
    }

    private sealed record Item(string? Option, string[] Words, string? File);
}
