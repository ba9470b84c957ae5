namespace Forewarn.Files;

/// <summary>Puts the bytes that were looked at back in front of a stream that cannot seek.</summary>
internal sealed class JoinedStream(byte[] head, Stream rest) : ForwardStream
{
    private const int FirstRoom = 4_096;

    private int position;

    /// <summary>The first bytes of a stream. A short one takes little room, as there may be thousands.</summary>
    public static byte[] ReadHead(Stream stream, int most)
    {
        var bytes = new byte[Math.Min(most, FirstRoom)];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length == FirstRoom && most > FirstRoom)
        {
            Array.Resize(ref bytes, most);
            length += stream.ReadAtLeast(bytes.AsSpan(length), most - length, throwOnEndOfStream: false);
        }

        Array.Resize(ref bytes, length);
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
