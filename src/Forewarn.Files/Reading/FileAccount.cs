namespace Forewarn.Files;

/// <summary>One input file and its checksum.</summary>
internal sealed record FileAccount(string Name, string Sha256);
