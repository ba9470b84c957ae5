namespace Forewarn;

/// <summary>Spread on forecast contacts, which come at a steady rate.</summary>
internal sealed class ForecastSpread(Background background, UnrecordedRoute forecast) : IOnwardSpread
{
    private static readonly Route[] Routes = [Route.KnownLink, Route.NewLink];

    public int NodeCount => background.Past.NodeCount;

    public double StepLength => background.Clock.Length;

    public (int Node, double Time) DrawSource(SeededRandom random) =>
        (background.KnownNodes[random.Next(background.KnownNodes.Length)], 0);

    public void Transmit(int node, double from, double until, SeededRandom random, PriorityQueue<int, double> queue)
    {
        foreach (Route route in Routes)
        {
            double rate = forecast.SentBy(node, route);
            double time = from + (random.NextExponential() / rate);
            while (time <= until)
            {
                queue.Enqueue(forecast.DrawFrom(node, route, random).Receiver, time);
                time += random.NextExponential() / rate;
            }
        }
    }
}
