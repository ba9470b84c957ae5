namespace Forewarn;

// The settings of maps.
public readonly partial record struct Setting
{
    internal static Setting Boundaries => new("boundaries");
    internal static Setting Crs => new("crs");
    internal static Setting Zones => new("zones");
}
