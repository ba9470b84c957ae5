using System.Globalization;
using System.Text;
using CsCheck;
using Forewarn.Files;

namespace Forewarn.Tests;

public sealed class NumberWritingTests
{
    [Fact]
    public void Whole_numbers_in_csv_are_spelled_as_the_general_pattern_spells_them() =>
        Seeded.Check(
            Gen.OneOf(
                Gen.Long[-3_000_000_000, 3_000_000_000].Select(whole => (double)whole),
                Gen.Double[-100, 100],
                Gen.Const(-0.0),
                Gen.Const(1e9),
                Gen.Const(1e13)
            ).Array[1, 50],
            count: 60,
            assert: values =>
            {
                byte[] csv = Reader.Written(
                    new Table("numbers", values.Length).Number("value", row => values[row]),
                    "csv"
                );

                Assert.Equal(
                    values.Select(value =>
                        (value + 0.0).ToString(TableFormat.NumberPattern, CultureInfo.InvariantCulture)
                    ),
                    Encoding.UTF8.GetString(csv).Split('\n')[1..^1]
                );
            }
        );
}
