namespace Forewarn.Files;

/// <summary>Shows every piece that is read to a watcher, and an empty piece at the end.</summary>
internal sealed class WatchedStream(Stream inner, Action<ReadOnlySpan<byte>> watch) : ForwardStream
{
    protected override int Fill(Span<byte> buffer)
    {
        int read = inner.Read(buffer);
        watch(buffer[..read]);
        return read;
    }
}
