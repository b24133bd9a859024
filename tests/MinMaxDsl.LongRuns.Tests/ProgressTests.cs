using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using MinMaxDsl.Interop;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

public class ProgressTests
{
    [Fact]
    public void ALongStepReportsAsItGoes()
    {
        using var stop = new CancellationTokenSource();
        List<SolveProgress> seen = [];
        var solution = new Pump { OnCall = _ => Thread.Sleep(2) }.Solve(new()
        {
            Solver = new MemeticMinMax { InnerPoints = 10_000 },
            CancellationToken = stop.Token,
            Progress = progress =>
            {
                seen.Add(progress);
                (seen.Count == 2 ? stop : null)?.Cancel();
            },
        });
        Assert.True(seen[0].Evaluations < seen[1].Evaluations && seen[1].Evaluations < 10_000 && seen[0].Elapsed < seen[1].Elapsed);
        Assert.Equal((SolveStatus.Cancelled, false), (solution.Status, solution.IsChecked));
        Assert.Contains("unchecked", solution.ToString());
    }

    [Fact]
    public void ASlowModelIsStoppedWithinAFewCalls()
    {
        using var stop = new CancellationTokenSource();
        var pump = new Pump { OnCall = call => (call < 5 ? () => Thread.Sleep(120) : (Action)stop.Cancel)() };
        pump.Solve(new() { CancellationToken = stop.Token });
        Assert.Equal(5 + 2, pump.Calls);
    }

    [Fact]
    public void AStoppedFrontDoesNotWaitToConfirmEveryPoint()
    {
        using var stop = new CancellationTokenSource();
        int late = 0;
        var pump = new Pump { OnCall = _ => Thread.Sleep(stop.IsCancellationRequested && ++late > 0 ? 200 : 0) };
        var front = pump.AsTradeOff().SolveFront(new() { CancellationToken = stop.Token, Progress = progress => (progress.Points >= 20 ? stop : null)?.Cancel() });
        Assert.True(late <= 3 && front.Points.Count >= 15);
        Assert.All(front.Points, point => Assert.Equal(new Pump().Power(point.Design.Size, point.Design.Speed, point.Objectives[0].Scenario.Load), point.Objectives[0].Value));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AWaitingModelKeepsManyThreadsBusyWithTheSameResult(bool isMemetic)
    {
        int inside = 0, most = 0;
        void Wait(long call)
        {
            int now = Interlocked.Increment(ref inside);
            Thread.Sleep(2);
            Interlocked.Decrement(ref inside);
            Interlocked.CompareExchange(ref most, now, now > most ? most : -1);
        }

        var options = new SolveOptions { MaxEvaluations = 1000, TreatExceptionsAsNaN = true, Solver = isMemetic ? new MemeticMinMax { OuterPoints = 30, InnerPoints = 20 } : null };
        var pump = new Pump { OnCall = Wait, Fails = (size, _) => size > 1.8 };
        var solution = pump.Solve(options with { Threads = 12 });
        Assert.Equal(Bits.Of(new Pump { Fails = pump.Fails }.Solve(options)), Bits.Of(solution));
        Assert.Equal(pump.Calls, solution.Evaluations);
        Assert.InRange(most, 3, 12);
    }

    [Fact]
    public void FinishedSearchesAreChecked()
        => Assert.True(new Pump().Solve().IsChecked && new Pump().Solve(new() { Solver = new MemeticMinMax() }).IsChecked && new Pump().AsTradeOff().SolveFront(new() { MaxPoints = 4 }).IsChecked);

    [Fact]
    public void MetricsAddUpToTheResult()
    {
        ConcurrentQueue<(string Name, double Value)> seen = [];
        void Note(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object>> tags) => (Equals(tags[0].Value, "Metered") ? seen : null)?.Enqueue((instrument.Name, value));
        using var listener = new MeterListener { InstrumentPublished = (instrument, self) => (instrument.Meter.Name == "MinMaxDsl" ? self : null)?.EnableMeasurementEvents(instrument) };
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value, tags));
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value, tags));
        listener.Start();
        var solution = new ProblemBuilder("Metered").Design("x", 0, 1).Uncertain("u", 0, 1).Objective("f", (d, u) => d[0] + u[0]).Constraint("g", (d, _) => d[0], atLeast: 3).Build().Solve();

        var values = seen.ToLookup(entry => entry.Name, entry => entry.Value);
        Assert.Equal(solution.Evaluations, values["minmaxdsl.evaluations"].Sum());
        Assert.Equal(solution.WorstCase.Value, values["minmaxdsl.worst_case"].Last());
        Assert.Equal(2, values["minmaxdsl.violation"].Last(), 1e-6);
        Assert.Equal([1], values["minmaxdsl.searches"]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ExceptionsCanCountAsNaN(int threads)
    {
        long thrown = 0;
        var pump = new Pump { Fails = (size, load) => size < 0.5 && load > 0.9 && Interlocked.Increment(ref thrown) > 0 };
        var solution = pump.Solve(new() { TreatExceptionsAsNaN = true, Threads = threads, MaxEvaluations = 4000 });
        Assert.Equal(pump.Calls, solution.Evaluations);
        Assert.Equal(0.5, solution.Design.Size, 1e-2);
        Assert.Contains(solution.Notes, note => note.StartsWith(FormattableString.Invariant($"The model threw {thrown:N0} exceptions"), StringComparison.Ordinal) && note.Contains("size = ") && note.Contains("tangled"));
        Assert.Equal(Bits.Of(pump.Solve(new() { TreatExceptionsAsNaN = true, MaxEvaluations = 4000 })), Bits.Of(solution));
        Assert.Throws<EvaluationException>(() => pump.Solve());
    }
}
