using System.IO.Compression;
using System.Text;
using Forewarn.Cli;
using Forewarn.Files;
using SpreadCheetah;

namespace Forewarn.Tests;

/// <summary>Reads bytes as a contact file, and spells the result so that a test can write it out.</summary>
internal static class Reader
{
    public static ReadResult Read(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static ReadResult Read(byte[] bytes, ReadOptions? options = null) =>
        ContactFile.Read("-", (options ?? new()) with { StandardInput = new MemoryStream(bytes) });

    /// <summary>The contacts in file order, as in "A>B@2020-01-05 B>C@3:2.5" with a weight after the colon.</summary>
    public static string Spelled(this ReadResult read)
    {
        ContactLog log = read.Contacts;
        string Spell(int i)
        {
            string weight = log.HasWeights ? Invariant($":{log.Weights[i]}") : "";
            return $"{log.Nodes[log.Sources[i]]}>{log.Nodes[log.Targets[i]]}@{log.MomentOf(log.Times[i])}{weight}";
        }

        return string.Join(" ", Enumerable.Range(0, log.Count).Select(Spell));
    }

    public static void Refuses(Func<object> read, params string[] phrases)
    {
        string message = Setting.Reword(Assert.Throws<ForewarnException>(read).Message, OptionText.NameOf);
        Assert.All(phrases, phrase =>
            Assert.True(message.Contains(phrase, StringComparison.Ordinal), $"No '{phrase}' in: {message}")
        );
    }

    public static byte[] Utf8(this string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> entries)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in entries)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Written(Table table, string format)
    {
        using var stream = new MemoryStream();
        TableFormat.Write(table, format, stream);
        return stream.ToArray();
    }

    /// <summary>A workbook of text cells, from sheets that are written as CSV.</summary>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets) =>
        WriteWorkbook(sheets).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteWorkbook((string Name, string Rows)[] sheets)
    {
        using var stream = new MemoryStream();
        await using (Spreadsheet workbook = await Spreadsheet.CreateNewAsync(stream))
        {
            foreach (var (name, rows) in sheets)
            {
                await workbook.StartWorksheetAsync(name);
                foreach (string row in rows.Split('\n'))
                {
                    await workbook.AddRowAsync(Array.ConvertAll(row.Split(','), cell => new DataCell(cell)));
                }
            }

            await workbook.FinishAsync();
        }

        return stream.ToArray();
    }
}
