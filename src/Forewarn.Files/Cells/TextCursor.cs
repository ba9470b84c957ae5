using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>Takes a date or a time of day apart from left to right.</summary>
internal ref struct TextCursor(ReadOnlySpan<char> text)
{
    /// <summary>What has not been taken yet.</summary>
    public ReadOnlySpan<char> Rest { get; private set; } = text;

    /// <summary>The number of digits that come next.</summary>
    public readonly int DigitsAhead => CountDigits(Rest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountDigits(ReadOnlySpan<char> text)
    {
        int count = 0;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
        {
            count++;
        }

        return count;
    }

    public void Skip(int count) => Rest = Rest[count..];

    public void SkipSpaces() => Rest = Rest.TrimStart();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeDigits(int count)
    {
        int value = 0;
        foreach (char digit in Rest[..count])
        {
            value = (value * 10) + digit - '0';
        }

        Skip(count);
        return value;
    }

    public ReadOnlySpan<char> TakeLetters()
    {
        int count = 0;
        while (count < Rest.Length && char.IsLetter(Rest[count]))
        {
            count++;
        }

        ReadOnlySpan<char> word = Rest[..count];
        Skip(count);
        return word;
    }
}
