using System.Text.Json.Nodes;

namespace Forewarn.Cli;

/// <summary>The JSON spelling of the sizes of outbreaks and of contact chains.</summary>
internal static class SizesJson
{
    public static JsonObject Of(SizeDistribution sizes) => new() { ["count"] = sizes.Count, ["mean"] = sizes.Mean, ["median"] = sizes.Median, ["largest"] = sizes.Largest };
}
