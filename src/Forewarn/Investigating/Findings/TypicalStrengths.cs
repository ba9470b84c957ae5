namespace Forewarn;

/// <summary>One set of strengths that stands for all the draws.</summary>
internal sealed class TypicalStrengths
{
    private const int MostDraws = 2000;

    private readonly OutbreakModel model;

    public TypicalStrengths(Posterior posterior)
    {
        model = posterior.Model;
        Sample = OutbreakDraw.Spaced(posterior.Draws, MostDraws);
        Strengths[] all = Array.ConvertAll(Sample, draw => draw.Strengths);
        int reach = all.Select(each => each.Reach).Order().ElementAt(all.Length / 2);
        Strengths[] atReach = Array.FindAll(all, each => each.Reach == reach);
        Strengths = new Strengths
        {
            ContactHazard = all.Select(each => each.ContactHazard).Order().ElementAt(all.Length / 2),
            UnrecordedScale = all.Average(each => each.UnrecordedScale),
            Reach = reach,
            LocalRate = atReach.Average(each => each.LocalRate),
            Susceptibility =
            [
                .. all[0].Susceptibility.Select((_, type) => all.Average(each => each.Susceptibility[type])),
            ],
        };
        FadingShares = new double[Forewarn.Infectiousness.HalfLivesInDays.Length];
        Array.ForEach(all, each => FadingShares[each.Fading] += 1.0 / all.Length);
        IntroductionRate = Sample.Average(draw => draw.IntroductionRate);
    }

    /// <summary>Draws at even intervals, enough for any summary of the strengths.</summary>
    public OutbreakDraw[] Sample { get; }

    /// <summary>Its fading is not set: see <see cref="FadingShares"/>.</summary>
    public Strengths Strengths { get; }

    /// <summary>The probability of each half-life.</summary>
    public double[] FadingShares { get; }

    public double IntroductionRate { get; }

    public double Infectiousness(int node, int step)
    {
        double mean = 0;
        for (int fading = 0; fading < FadingShares.Length; fading++)
        {
            mean += FadingShares[fading] * model.Infectiousness.Of(node, step, fading);
        }

        return mean;
    }
}
