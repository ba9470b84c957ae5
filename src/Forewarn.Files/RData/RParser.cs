using System.Text;

namespace Forewarn.Files;

/// <summary>
/// Reads what R's saveRDS and save write, as data only. Functions, environments and byte code are read past, and
/// nothing is ever evaluated.
/// </summary>
internal sealed class RParser(Stream stream, string name, Encoding? named)
{
    private const int TypeMask = 0xFF;
    private const int HasAttributesFlag = 1 << 9;
    private const int HasTagFlag = 1 << 10;
    private const int ReferenceShift = 8;

    private readonly RInput input = new(stream);
    private readonly List<RValue> references = [];
    private int depth;
    private int objects;

    /// <summary>The one object of an .rds file, or a pair list of the objects in a workspace.</summary>
    public RValue ReadFile()
    {
        if (input.ReadBytes("X\n".Length) is [(byte)'R', _])
        {
            input.ReadBytes("X3\nX\n".Length);
        }

        int version = input.ReadInteger();
        input.ReadIntegers(2);
        if (version is not (2 or 3))
        {
            throw new InvalidDataException(Invariant($"Version {version} of R's format is not known."));
        }

        if (version == 3)
        {
            input.NativeEncoding = TextDecoding.Find(TextDecoding.Decode(input.ReadBytes(ReadLength())));
        }

        // R often names UTF-8 for text that it was handed in a code page.
        input.NamedEncoding = named;
        RValue content = ReadItem();
        return input.IsOnlyPaddingLeft() ? content : throw new InvalidDataException("More follows its last object.");
    }

    private static RType TypeOf(int flags) => (RType)(flags & TypeMask);

    private static bool IsPair(RType type) =>
        type is RType.PairList or RType.Call or RType.Closure or RType.Promise or RType.Dots;

    /// <summary>R keeps sequences, sorted vectors and numbers turned into text in short forms of their own.</summary>
    private RValue Expand(string? form, RValue state)
    {
        if (form is "compact_intseq" or "compact_realseq" && state.Reals is [>= 0 and <= Limits.Rows, _, _])
        {
            return new RValue(RType.Real) { Sequence = ((int)state.Reals[0], state.Reals[1], state.Reals[2]) };
        }

        // Numbers that were turned into text are spelled when they are needed, as names, levels or ids.
        bool isWrapper = form == "deferred_string" || form?.StartsWith("wrap_", StringComparison.Ordinal) == true;
        if (isWrapper && state.Items is [RValue wrapped, ..])
        {
            return wrapped with { IsDeferredText = wrapped.IsDeferredText || form == "deferred_string" };
        }

        throw new ForewarnException(
            $"'{name}' holds a vector in the form {CellText.Quote(form ?? "")}, which only R can read. "
                + "Load it in R, and save it again with saveRDS(table, \"table.rds\", version = 2)."
        );
    }

    private RValue ReadItem() => ReadItem(input.ReadInteger());

    private RValue ReadItem(int flags)
    {
        Enter();
        RValue value = ReadContent(flags);
        depth--;
        return value;
    }

    private void Enter()
    {
        depth++;
        objects++;
        if (depth > Limits.RNesting || objects > Limits.RObjects)
        {
            throw new ForewarnException(
                Invariant(
                    $"'{name}' is over the limit of {Limits.RObjects:N0} objects, nested {Limits.RNesting} deep. "
                ) + "Load it in R, and save the table alone with saveRDS."
            );
        }
    }

    private RValue ReadContent(int flags)
    {
        RType type = TypeOf(flags);
        switch (type)
        {
            case RType.Null or RType.EmptyEnvironment or RType.BaseEnvironment or RType.GlobalEnvironment:
            case RType.Unbound or RType.MissingArgument or RType.BaseNamespace:
                return RValue.Null;
            case RType.Reference:
                return Referred(flags);
            case RType.Symbol:
                references.Add(new RValue(type) { Texts = ReadTexts(1) });
                return references[^1];
            case RType.Persistent or RType.Package or RType.Namespace:
                input.ReadInteger();
                ReadTexts(ReadLength());
                references.Add(RValue.Null);
                return RValue.Null;
            case RType.Environment:
                // Whether it is locked; then its parent, its variables in two forms, and its attributes.
                input.ReadInteger();
                references.Add(RValue.Null);
                ReadItems(4);
                return RValue.Null;
            case RType.Compact:
                RValue[] parts = ReadItems(3);
                string? form = parts[0].Items.FirstOrDefault()?.Texts.FirstOrDefault();
                return Expand(form, parts[1]) with { Attributes = parts[2] };
            case var _ when IsPair(type):
                return ReadPairs(flags);
            default:
                RValue value = ReadVector(type);
                return (flags & HasAttributesFlag) == 0 ? value : value with { Attributes = ReadItem() };
        }
    }

    private RValue ReadVector(RType type)
    {
        switch (type)
        {
            case RType.Logical or RType.Integer:
                return new RValue(type) { Integers = input.ReadIntegers(ReadLength()) };
            case RType.Real:
                return new RValue(type) { Reals = input.ReadReals(ReadLength()) };
            case RType.Text:
                return new RValue(type) { Texts = ReadTexts(ReadLength()) };
            case RType.List or RType.Expression:
                return new RValue(type) { Items = ReadItems(ReadLength()) };
            case RType.Complex:
                input.ReadReals(2 * ReadLength());
                break;
            case RType.Raw or RType.Special or RType.Builtin:
                input.ReadBytes(ReadLength());
                break;
            case RType.ExternalPointer:
                references.Add(RValue.Null);
                ReadItems(2);
                break;
            case RType.WeakReference:
                references.Add(RValue.Null);
                break;
            case RType.ByteCode:
                input.ReadInteger();
                SkipByteCode();
                break;
            case not RType.S4:
                throw new InvalidDataException(Invariant($"It holds an object of the unknown type {(int)type}."));
        }

        return RValue.Null;
    }

    private int ReadLength()
    {
        int length = input.ReadInteger();
        return length is >= 0 and <= Limits.Rows
            ? length
            : throw new InvalidDataException(Invariant($"A vector is over the limit of {Limits.Rows:N0} elements."));
    }

    private RValue Referred(int flags)
    {
        int number = flags >> ReferenceShift == 0 ? input.ReadInteger() : flags >> ReferenceShift;
        return number >= 1 && number <= references.Count
            ? references[number - 1]
            : throw new InvalidDataException("It refers to an object that it does not hold.");
    }

    private RValue[] ReadItems(int count) => RInput.Gather<RValue>(count, items =>
        {
            for (int i = 0; i < items.Length; i++)
            {
                items[i] = ReadItem();
            }
        });

    private string?[] ReadTexts(int count) => RInput.Gather<string?>(count, texts =>
        {
            for (int i = 0; i < texts.Length; i++)
            {
                int flags = input.ReadInteger();
                texts[i] =
                    TypeOf(flags) == RType.Characters
                        ? input.ReadText(flags)
                        : throw new InvalidDataException("A character vector holds something else.");
            }
        });

    /// <summary>Each pair holds the next, so they are read in a loop: a long list is not a deep one.</summary>
    private RValue ReadPairs(int flags)
    {
        bool isData = TypeOf(flags) == RType.PairList;
        List<RValue> items = [];
        List<string?> tags = [];
        for (; IsPair(TypeOf(flags)); flags = input.ReadInteger())
        {
            if ((flags & HasAttributesFlag) != 0)
            {
                ReadItem();
            }

            tags.Add((flags & HasTagFlag) != 0 ? ReadItem().Texts.FirstOrDefault() : null);
            items.Add(ReadItem());
        }

        ReadItem(flags);
        return isData ? new RValue(RType.PairList) { Items = [.. items], Tags = [.. tags] } : RValue.Null;
    }

    /// <summary>The instructions, and then the constants, each after its type.</summary>
    private void SkipByteCode()
    {
        Enter();
        ReadItem();
        for (int left = ReadLength(); left > 0; left--)
        {
            var type = (RType)input.ReadInteger();
            if (type == RType.ByteCode)
            {
                SkipByteCode();
            }
            else
            {
                SkipConstant(type);
            }
        }

        depth--;
    }

    private void SkipConstant(RType type)
    {
        Enter();
        while (
            type
                is RType.SharedCall
                    or RType.Call
                    or RType.PairList
                    or RType.CallWithAttributes
                    or RType.PairListWithAttributes
        )
        {
            if (type == RType.SharedCall)
            {
                input.ReadInteger();
                type = (RType)input.ReadInteger();
            }

            // The attributes if there are any, the tag, the head, and then the rest.
            ReadItems(type is RType.CallWithAttributes or RType.PairListWithAttributes ? 2 : 1);
            SkipConstant((RType)input.ReadInteger());
            type = (RType)input.ReadInteger();
        }

        if (type == RType.SharedCallUse)
        {
            input.ReadInteger();
        }
        else
        {
            ReadItem();
        }

        depth--;
    }
}
