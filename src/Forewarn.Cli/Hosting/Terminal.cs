using System.Globalization;
using System.Text;

namespace Forewarn.Cli;

/// <summary>Results go to standard output, and all else to standard error. Nothing is coloured.</summary>
internal sealed class Terminal(
    TextWriter output,
    TextWriter errors,
    bool showsProgress = false,
    CancellationToken cancellation = default
) : IProgress<WorkProgress>
{
    private const int BarWidth = 20;
    private const int LongestLine = 79;
    private const int RedrawMilliseconds = 100;

    private readonly Lock gate = new();

    // Work that ends within half a second never shows a bar.
    private long nextDraw = Environment.TickCount64 + 500;
    private int drawnWidth;

    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Makes control characters visible, so that an id cannot move the cursor or reorder a line.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            bool overridesDirection = character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
            if (overridesDirection || char.IsControl(character))
            {
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            }
            else
            {
                escaped.Append(character);
            }
        }

        return escaped.ToString();
    }

    /// <summary>Lays rows out in columns. The first row is the header.</summary>
    public static IEnumerable<string> Align(IReadOnlyList<IReadOnlyList<string>> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => Escape(row[column]).Length))];
        return rows.Select(row =>
            "  " + string.Join("  ", row.Select((cell, column) => Escape(cell).PadRight(widths[column]))).TrimEnd()
        );
    }

    public void Say(string line) => WriteLine(output, line);

    public void Warn(string message) => WriteLine(errors, "warning: " + message);

    public void Error(string message) => WriteLine(errors, "error: " + message);

    public void Report(WorkProgress value)
    {
        if (!showsProgress || Environment.TickCount64 < Volatile.Read(ref nextDraw))
        {
            return;
        }

        lock (gate)
        {
            int filled = (int)(Math.Clamp(value.Fraction, 0, 1) * BarWidth);
            string line = Invariant(
                $"[{new string('#', filled).PadRight(BarWidth, '.')}] {value.Fraction, 4:0%} {Escape(value.Stage)}"
            );
            line = line[..Math.Min(line.Length, LongestLine)];
            errors.Write("\r" + line.PadRight(drawnWidth));
            drawnWidth = line.Length;
            nextDraw = Environment.TickCount64 + RedrawMilliseconds;
        }
    }

    public void ClearProgress()
    {
        lock (gate)
        {
            if (drawnWidth > 0)
            {
                errors.Write($"\r{new string(' ', drawnWidth)}\r");
                drawnWidth = 0;
            }
        }
    }

    private void WriteLine(TextWriter writer, string line)
    {
        ClearProgress();
        writer.WriteLine(Escape(line));
    }
}
