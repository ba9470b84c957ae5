using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The steps in which an investigation counts time, usually days. Step 0 is the earliest on which the outbreak may have
/// begun. A position is a time in steps, and keeps the order of contacts within a step.
/// </summary>
internal sealed class StepClock
{
    private const int MostSteps = 1500;
    private const int FewestLookbackSteps = 4;
    private const double LongestLookbackInUnitSteps = 366;
    private const double StepsInOtherLookbacks = 30;
    private const double Millisecond = 0.001;
    private static readonly double[] CalendarSteps = [Moment.SecondsPerDay, 3600, 600, 60, 1];

    private readonly double origin;

    /// <summary>The lengths are in seconds, or in the data's own unit.</summary>
    public StepClock(Moment firstCase, Moment today, double lookback, double horizon)
    {
        HasDates = today.IsDate;
        Cutoff = EndOf(today);
        Length = UsualStep(lookback, HasDates);
        double span = lookback + Cutoff - firstCase.Value + horizon;
        Length *= Math.Max(1, Math.Ceiling(span / Length / MostSteps));

        origin = Math.Floor((firstCase.Value - lookback) / Length);
        FirstCase = StepOf(EndOf(firstCase));
        Today = StepOf(Cutoff);
        Last = Today + StepsIn(horizon);
        Lookback = StepsIn(lookback);
    }

    public bool HasDates { get; }

    /// <summary>The length of a step, in seconds or in the data's own unit.</summary>
    public double Length { get; }

    /// <summary>The latest time that has happened. Nothing after it may be looked at.</summary>
    public double Cutoff { get; }

    /// <summary>The step of the first case, and so the last on which the outbreak may have begun.</summary>
    public int FirstCase { get; }

    public int Today { get; }

    /// <summary>The last step of the horizon.</summary>
    public int Last { get; }

    /// <summary>The length of the lookback, in steps.</summary>
    public int Lookback { get; }

    /// <summary>The steps in a day. Numeric time is taken to be in days.</summary>
    public double StepsPerDay => (HasDates ? Moment.SecondsPerDay : 1) / Length;

    /// <summary>The latest time that a moment covers: a date without a time of day stands for its whole day.</summary>
    public static double EndOf(Moment moment)
    {
        bool isWholeDay = moment.IsDate && moment.Value % Moment.SecondsPerDay == 0;
        return isWholeDay ? moment.Value + Moment.SecondsPerDay - Millisecond : moment.Value;
    }

    public double PositionOf(double time) => (time / Length) - origin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepOf(double time) => (int)Math.Floor(PositionOf(time));

    public int StepsIn(double length) => (int)Math.Ceiling(length / Length);

    /// <summary>The time at a position. For a whole step, it is the start of that step.</summary>
    public Moment At(double position)
    {
        double time = (origin + position) * Length;
        return new Moment(HasDates ? Window.WithinCalendar(Math.Round(time)) : Math.Round(time, 9), HasDates);
    }

    private static double UsualStep(double lookback, bool hasDates)
    {
        if (hasDates)
        {
            return CalendarSteps.FirstOrDefault(step => lookback >= FewestLookbackSteps * step, CalendarSteps[^1]);
        }

        bool suitsUnitSteps = lookback is >= 1 and <= LongestLookbackInUnitSteps && lookback % 1 == 0;
        return suitsUnitSteps ? 1 : lookback / StepsInOtherLookbacks;
    }
}
