namespace Forewarn.Files;

/// <summary>One input file, and how it was read in plain words.</summary>
internal sealed record FileAccount(string Name, string Sha256, string Layout);
