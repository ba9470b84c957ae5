using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Writes synthetic contacts. A file's extension decides its format.</summary>
public static class ExampleFiles
{
    /// <summary>Writes one realisation of the memory-driven model, and says in a sentence what was written.</summary>
    /// <exception cref="ForewarnException">A parameter is out of range, or the file cannot be written.</exception>
    public static string WriteMemoryModel(
        string path,
        MemoryModel model,
        int randomSeed = 1,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var (folder, name) = GeneratedFiles.Split(path);
        ContactLog log = model.Generate(randomSeed, progress, cancellationToken);
        Table contacts = new Table("contacts", log.Count)
            .Text("source", row => log.Nodes[log.Sources[row]])
            .Text("target", row => log.Nodes[log.Targets[row]])
            .Whole("time", row => (long)log.Times[row]);
        GeneratedFiles.Write(folder, cancellationToken, (name, contacts));
        string count = Words.Count(log.Count, "synthetic contact");
        return $"Wrote {count} in {Words.Count(model.Snapshots, "snapshot")} to {path}.";
    }

    /// <summary>
    /// Writes the movements of an <see cref="ExampleRegistry"/>, with its holdings beside them in NAME-attributes, and
    /// says in a sentence what was written. Large markets trade across the whole country.
    /// </summary>
    /// <exception cref="ForewarnException">The size or years are out of range, or a file cannot be written.</exception>
    public static string WriteRegistry(
        string path,
        int size,
        int years,
        int randomSeed = 1,
        bool largeMarkets = false,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var (folder, name) = GeneratedFiles.Split(path);
        var work = new Work(1, progress, cancellationToken);
        ExampleRegistry registry = ExampleRegistry.Invent(size, years, randomSeed, largeMarkets, work);
        string attributes = Write(registry, folder, name, cancellationToken);
        return $"Wrote {Words.Whole(registry.Contacts.Count)} synthetic movements to {path}, "
            + $"and {Words.Whole(registry.Holdings.Count)} holdings to {attributes} beside it.";
    }

    /// <summary>Writes both tables, and returns the name of the attributes file.</summary>
    internal static string Write(ExampleRegistry registry, string folder, string name, CancellationToken cancellation)
    {
        ContactLog log = registry.Contacts;
        Table movements = new Table("movements", log.Count)
            .Text("source", row => log.Nodes[log.Sources[row]])
            .Text("target", row => log.Nodes[log.Targets[row]])
            .Time("date", row => log.MomentOf(log.Times[row]))
            .Whole("animals", row => (long)log.Weights[row]);
        Table holdings = new Table("holdings", log.Nodes.Count)
            .Text("id", node => log.Nodes[node])
            .Text("type", registry.TypeOf)
            .Text("region", registry.RegionOf)
            .Number("longitude", node => registry.Holdings[node].Longitude)
            .Number("latitude", node => registry.Holdings[node].Latitude);
        string attributes = name.Insert(name.Length - TableFormat.ExtensionOf(name).Length, "-attributes");
        GeneratedFiles.Write(folder, cancellation, (name, movements), (attributes, holdings));
        return attributes;
    }
}
