namespace Forewarn.Tests;

public class WorkTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Loops_within_loops_do_every_item_once_and_keep_to_the_threads(int threads)
    {
        const int Items = 12;
        var work = new Work(threads);
        var done = new int[Items * Items];
        var runningAtStart = new int[done.Length];
        int running = 0;
        void Do(int item)
        {
            runningAtStart[item] = Interlocked.Increment(ref running);
            Thread.Sleep(1);
            Interlocked.Increment(ref done[item]);
            Interlocked.Decrement(ref running);
        }

        work.For("", Items, outer => work.For("", Items, inner => Do((outer * Items) + inner)));

        Assert.All(done, times => Assert.Equal(1, times));
        Assert.InRange(runningAtStart.Max(), 1, threads);
    }

    [Fact]
    public void An_error_in_an_inner_loop_reaches_the_caller()
    {
        var work = new Work(2);
        void Fail() => work.ForStretches("", 5, 1, (_, _) => throw new InvalidOperationException("inner"));

        var error = Assert.Throws<InvalidOperationException>(() => work.Together(() => { }, Fail, () => { }));

        Assert.Equal("inner", error.Message);
    }
}
