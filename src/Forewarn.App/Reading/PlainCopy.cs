using System.Text.Json;

namespace Forewarn.Serving;

/// <summary>
/// Movements rewritten so that they need no settings. A request has one set of those, and this is how files that need
/// different ones are read together.
/// </summary>
/// <param name="Account">How the originals were read.</param>
/// <param name="Warnings">What looked wrong in them.</param>
internal sealed record PlainCopy(IReadOnlyList<string> Account, IReadOnlyList<string> Warnings)
{
    /// <summary>Makes the copy of files that are read alike, unless it was made before.</summary>
    public static (string Path, PlainCopy Notes) Of(
        CaseFolder folder,
        CaseFile[] files,
        IReadOnlyList<FileSetting> settings,
        bool withWeights,
        Func<ContactSource, NodeDirectory> read
    )
    {
        byte[] recipe = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                Files = files.Select(file => file.Stored),
                settings,
                withWeights,
            }
        );
        string path = Path.Combine(folder.Plain, $"{files[0].Stored}-{Saving.Digest(recipe)}.parquet");
        string notesPath = Path.ChangeExtension(path, "json");
        if (File.Exists(path) && StoredJson.TryLoad<PlainCopy>(notesPath) is PlainCopy kept)
        {
            return (path, kept);
        }

        NodeDirectory directory = read(settings.Apply(new ContactSource([.. files.Select(folder.PathOf)])));
        Saving.Replace(path, stream => directory.WriteContacts(stream, withWeights));
        var notes = new PlainCopy(directory.Account, directory.Warnings);
        Saving.Replace(notesPath, JsonSerializer.SerializeToUtf8Bytes(notes, StoredJson.Line));
        return (path, notes);
    }
}
