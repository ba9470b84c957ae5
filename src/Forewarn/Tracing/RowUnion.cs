namespace Forewarn;

/// <summary>One step of a <see cref="PassPlan"/>: a row becomes the union of two rows.</summary>
internal readonly record struct RowUnion(int Into, int First, int Second);
