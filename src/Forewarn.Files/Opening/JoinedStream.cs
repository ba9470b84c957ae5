namespace Forewarn.Files;

/// <summary>Puts the bytes that were looked at back in front of a stream that cannot seek.</summary>
internal sealed class JoinedStream(byte[] head, Stream rest) : ForwardStream
{
    private int position;

    public static byte[] ReadHead(Stream stream, int most)
    {
        var bytes = new byte[most];
        Array.Resize(ref bytes, stream.ReadAtLeast(bytes, most, throwOnEndOfStream: false));
        return bytes;
    }

    protected override int Fill(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, head.Length - position);
        head.AsSpan(position, count).CopyTo(buffer);
        position += count;
        return count > 0 ? count : rest.Read(buffer);
    }
}
