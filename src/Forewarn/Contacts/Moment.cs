using System.Globalization;

namespace Forewarn;

/// <summary>A point in time: a calendar date and time, or a plain number in the data's own unit.</summary>
public readonly record struct Moment
{
    internal const double SecondsPerDay = 86_400;

    internal Moment(double value, bool isDate)
    {
        Value = value;
        IsDate = isDate;
    }

    /// <summary>The number itself or, for a date, the seconds since 1970-01-01.</summary>
    public double Value { get; }

    /// <summary>Whether this is a calendar date.</summary>
    public bool IsDate { get; }

    /// <summary>A calendar time, taken as written: its time zone is ignored.</summary>
    public static Moment FromDate(DateTime date) => new((date - DateTime.UnixEpoch).TotalSeconds, isDate: true);

    /// <summary>A time counted in days, seconds, years or any other unit.</summary>
    /// <exception cref="ForewarnException">The number is not finite.</exception>
    public static Moment FromNumber(double number)
    {
        if (!double.IsFinite(number))
        {
            throw new ForewarnException("A time must be a finite number.");
        }

        return new(number, isDate: false);
    }

    /// <summary>The calendar time of a date.</summary>
    /// <exception cref="InvalidOperationException">This is a plain number.</exception>
    public DateTime ToDate()
    {
        if (!IsDate)
        {
            throw new InvalidOperationException("This time is a number, not a date.");
        }

        return DateTime.UnixEpoch.AddMilliseconds(Math.Round(Value * 1000));
    }

    /// <summary>An ISO date, with the time of day unless it is midnight, or the number with a decimal point.</summary>
    public override string ToString()
    {
        if (!IsDate)
        {
            return Value.ToString(CultureInfo.InvariantCulture);
        }

        string format = Value % SecondsPerDay == 0 ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF";
        return ToDate().ToString(format, CultureInfo.InvariantCulture);
    }
}
