namespace Forewarn.Files;

/// <summary>The type codes of R's serialisation, as the manual "R Internals" gives them.</summary>
internal enum RType
{
    Symbol = 1,
    PairList = 2,
    Closure = 3,
    Environment = 4,
    Promise = 5,
    Call = 6,
    Special = 7,
    Builtin = 8,
    Characters = 9,
    Logical = 10,
    Integer = 13,
    Real = 14,
    Complex = 15,
    Text = 16,
    Dots = 17,
    List = 19,
    Expression = 20,
    ByteCode = 21,
    ExternalPointer = 22,
    WeakReference = 23,
    Raw = 24,
    S4 = 25,
    Compact = 238,
    PairListWithAttributes = 239,
    CallWithAttributes = 240,
    BaseEnvironment = 241,
    EmptyEnvironment = 242,
    SharedCallUse = 243,
    SharedCall = 244,
    Persistent = 247,
    Package = 248,
    Namespace = 249,
    BaseNamespace = 250,
    MissingArgument = 251,
    Unbound = 252,
    GlobalEnvironment = 253,
    Null = 254,
    Reference = 255,
}

/// <summary>An object from an R file. Functions and environments are all <see cref="Null"/>.</summary>
internal sealed record RValue(RType Type)
{
    public const int MissingInteger = int.MinValue;

    public static RValue Null { get; } = new(RType.Null);

    /// <summary>The elements of an integer or logical vector.</summary>
    public int[] Integers { get; init; } = [];

    public double[] Reals { get; init; } = [];

    /// <summary>The elements of a character vector, null where missing, or the name of a symbol.</summary>
    public string?[] Texts { get; init; } = [];

    /// <summary>The elements of a list or a pair list.</summary>
    public RValue[] Items { get; init; } = [];

    /// <summary>The names in a pair list.</summary>
    public string?[] Tags { get; init; } = [];

    public RValue? Attributes { get; init; }

    /// <summary>For a numeric vector such as 1:n, which R stores without its elements.</summary>
    public (int Length, double Start, double Step)? Sequence { get; init; }

    /// <summary>Whether R turned these numbers into text, and has yet to spell them.</summary>
    public bool IsDeferredText { get; init; }

    /// <summary>The elements as text, for names and levels, which may still be the numbers that they were made from.</summary>
    public string?[] Spelled => IsNumeric ? [.. Enumerable.Range(0, SpelledLength).Select(Spell)] : Texts;

    public int Length => Sequence?.Length ?? (Integers.Length + Reals.Length + Texts.Length + Items.Length);

    public bool IsNumeric => Type is RType.Integer or RType.Real;

    private int SpelledLength =>
        Length <= Limits.RObjects ? Length : throw new InvalidDataException("It has too many names or levels.");

    public RValue Attribute(string name)
    {
        int found = Array.IndexOf(Attributes?.Tags ?? [], name);
        return found < 0 ? Null : Attributes!.Items[found];
    }

    public bool Inherits(string className) => Attribute("class").Texts.Contains(className);

    /// <summary>An element of a numeric or logical vector. NaN where it is missing.</summary>
    public double NumberAt(int index)
    {
        if (Sequence is var (_, start, step))
        {
            return start + (index * step);
        }

        if (Type == RType.Real)
        {
            return Reals[index];
        }

        return Integers[index] == MissingInteger ? double.NaN : Integers[index];
    }

    private string? Spell(int index) =>
        NumberAt(index) switch
        {
            double.NaN => null,
            double number when double.IsInteger(number) => Invariant($"{number:F0}"),
            double number => Invariant($"{number}"),
        };
}
