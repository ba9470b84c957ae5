namespace Forewarn.Files;

/// <summary>The rows of one table, whatever its file format. Every cell is given as UTF-8 text.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>The line or sheet row on which the current row starts, from 1.</summary>
    long Line { get; }

    int FieldCount { get; }

    /// <summary>A cell of the current row, valid until the next <see cref="Read"/>.</summary>
    ReadOnlySpan<byte> this[int field] { get; }

    bool Read();
}
