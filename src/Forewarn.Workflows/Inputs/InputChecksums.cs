using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>A checksum of every file that a run read, so that its figures can be tied to just those files.</summary>
internal static class InputChecksums
{
    public static JsonArray Of(WorkflowRun run)
    {
        // The contacts were hashed as they were read.
        JsonNode[] contacts = [.. run.Summary["input"]?["files"]?.AsArray().OfType<JsonNode>() ?? []];
        ILookup<string, string> byName = run.Inputs.Distinct().ToLookup(path => Path.GetFileName(path));
        string? Known(string path) =>
            byName[Path.GetFileName(path)].Count() == 1
                ? (string?)Array.Find(contacts, file => (string?)file["name"] == Path.GetFileName(path))?["sha256"]
                : null;

        return Json.Array(run.Inputs.Distinct(), path => new JsonObject
        {
            ["file"] = path,
            ["sha256"] = Known(path) ?? Hash(path),
        });
    }

    /// <summary>Null for a pipe, which has no length and cannot be read twice.</summary>
    private static string? Hash(string path)
    {
        var file = new FileInfo(path);
        if (
            !file.Exists
            || (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file)
                is not { Exists: true, Length: > 0 }
        )
        {
            return null;
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
