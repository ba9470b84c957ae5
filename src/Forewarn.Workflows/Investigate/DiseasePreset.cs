namespace Forewarn.Workflows;

/// <summary>
/// A disease's lookback and zones under European law, with each case isolated from its date. It holds no figure on how
/// readily the disease spreads.
/// </summary>
public sealed class DiseasePreset
{
    private static readonly double[] Near = [3, 10];
    private static readonly double[] Wide = [20, 50];

    private DiseasePreset(string name, string title, int lookbackDays, double[] zones)
    {
        Name = name;
        Title = title;
        LookbackDays = lookbackDays;
        Zones = Array.AsReadOnly(zones);
    }

    /// <summary>All of them.</summary>
    public static IReadOnlyList<DiseasePreset> All { get; } =
    [
        new("fmd", "Foot-and-mouth disease", 21, Near),
        new("asf", "African swine fever", 15, Near),
        new("csf", "Classical swine fever", 15, Near),
        new("hpai", "Highly pathogenic avian influenza", 21, Near),
        new("newcastle", "Newcastle disease", 21, Near),
        new("ppr", "Peste des petits ruminants", 21, Near),
        new("sheep-pox", "Sheep pox and goat pox", 21, Near),
        new("lsd", "Lumpy skin disease", 28, Wide),
        new("rvf", "Rift Valley fever", 30, Wide),
    ];

    /// <summary>The short name, such as <c>fmd</c>.</summary>
    public string Name { get; }

    /// <summary>The full name.</summary>
    public string Title { get; }

    /// <summary>The monitoring period.</summary>
    public Window Lookback => Window.Parse(Invariant($"{LookbackDays}d"));

    /// <summary>The least radii of the protection and surveillance zones, in kilometres.</summary>
    public IReadOnlyList<double> Zones { get; }

    /// <summary>Where the figures come from, and what to check.</summary>
    public string Source { get; } =
        "Regulation (EU) 2020/687, Annexes II and V, as consolidated on 2021-07-14. "
        + "It has been amended since: check the law in force.";

    internal int LookbackDays { get; }

    /// <summary>The preset of this short name, in any letter case.</summary>
    /// <exception cref="ForewarnException">There is none.</exception>
    public static DiseasePreset Named(string name) =>
        All.FirstOrDefault(preset => preset.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new ForewarnException(
            $"{Setting.Disease} has no preset '{name}'. Choose from "
                + $"{string.Join(", ", All.Select(preset => preset.Name))}, "
                + $"or give {Setting.Lookback} and {Setting.Zones} yourself."
        );
}
