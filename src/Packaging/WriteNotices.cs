// An MSBuild task, which Notices.targets compiles against .NET Standard 2.0. It belongs to no project.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

/// <summary>Gathers the copyright, the licence and the own notices of each package that supplies a file.</summary>
public sealed class WriteNotices : Microsoft.Build.Utilities.Task
{
    private static readonly string Rule = new string('=', 79);
    private static readonly Regex NoticeName = new Regex(
        "^(licen[cs]e|copying|notice|third.?party)",
        RegexOptions.IgnoreCase
    );

    private readonly StringBuilder notices = new StringBuilder();

    // Microsoft's packages repeat one long text, which is given once.
    private readonly Dictionary<string, string> packageOfText = new Dictionary<string, string>();

    /// <summary>Files from packages, including the runtime of a self-contained program.</summary>
    public ITaskItem[] PackageFiles { get; set; } = new ITaskItem[0];

    /// <summary>Packages whose metadata name no licence, each with the metadata Licence and Copyright.</summary>
    public ITaskItem[] Undeclared { get; set; } = new ITaskItem[0];

    /// <summary>Holds the standard text of each licence, named by its SPDX identifier.</summary>
    [Required]
    public string LicenceFolder { get; set; }

    [Required]
    public string OutputFile { get; set; }

    public override bool Execute()
    {
        notices.Append("Forewarn uses the following software, each under its own licence.\n");
        IEnumerable<string> manifests = PackageFiles
            .Select(file => Path.GetDirectoryName(file.GetMetadata("FullPath")))
            .Distinct()
            .Select(ManifestAbove)
            .Distinct();
        foreach (string manifest in manifests.OrderBy(Path.GetFileName, StringComparer.Ordinal))
        {
            AddPackage(manifest);
        }

        File.WriteAllText(OutputFile, notices.ToString());
        return !Log.HasLoggedErrors;
    }

    private static string ManifestAbove(string start)
    {
        for (string folder = start; folder != null; folder = Path.GetDirectoryName(folder))
        {
            string[] manifests = Directory.GetFiles(folder, "*.nuspec");
            if (manifests.Length > 0)
            {
                return manifests[0];
            }
        }

        throw new FileNotFoundException($"'{start}' lies in no package, so its licence is unknown.");
    }

    private void AddPackage(string manifest)
    {
        XElement[] metadata = XDocument.Load(manifest).Root.Elements().First().Elements().ToArray();
        string Field(string name) => metadata.FirstOrDefault(field => field.Name.LocalName == name)?.Value;

        string id = Field("id");
        ITaskItem supplied = Undeclared.FirstOrDefault(package => package.ItemSpec == id);
        string licence = supplied?.GetMetadata("Licence") ?? Field("license");
        string copyright = supplied?.GetMetadata("Copyright") ?? Field("copyright") ?? $"Copyright {Field("authors")}";
        string standardText = Path.Combine(LicenceFolder, $"{licence}.txt");
        if (!File.Exists(standardText))
        {
            Log.LogError($"{id} has the licence '{licence}'. Check that it may ship, and add {standardText}.");
            return;
        }

        notices.Append($"\n{Rule}\n{id} {Field("version")} ({licence})\n{Rule}\n\n{copyright}\n\n");
        notices.Append(File.ReadAllText(standardText));
        IEnumerable<string> ownFiles = Directory
            .GetFiles(Path.GetDirectoryName(manifest))
            .Where(file => NoticeName.IsMatch(Path.GetFileName(file)));
        foreach (string file in ownFiles.OrderBy(file => file, StringComparer.Ordinal))
        {
            AddOwnNotice(id, file);
        }
    }

    private void AddOwnNotice(string id, string file)
    {
        string text = File.ReadAllText(file).Replace("\r\n", "\n");
        notices.Append($"\n--- Its {Path.GetFileName(file)} ---\n\n");
        if (packageOfText.TryGetValue(text, out string earlier))
        {
            notices.Append($"The same as that of {earlier}, above.\n");
            return;
        }

        packageOfText[text] = id;
        notices.Append(text);
    }
}
