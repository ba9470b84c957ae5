using Microsoft.Win32.SafeHandles;

namespace Forewarn.Files;

/// <summary>A file from some offset on. Many of these can read one open file at once.</summary>
internal sealed class FilePart(SafeFileHandle file, long offset) : ForwardStream
{
    protected override int Fill(Span<byte> buffer)
    {
        int read = RandomAccess.Read(file, buffer, offset);
        offset += read;
        return read;
    }
}
