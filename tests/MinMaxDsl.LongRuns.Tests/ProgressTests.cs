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
                stop.CancelIf(seen.Count == 2);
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
        void SleepAndThenCancel(long call)
        {
            if (call < 5)
            {
                Thread.Sleep(120);
            }
            else
            {
                stop.Cancel();
            }
        }

        var pump = new Pump { OnCall = SleepAndThenCancel };
        pump.Solve(new() { CancellationToken = stop.Token });
        Assert.Equal(5 + 2, pump.Calls);
    }

    [Fact]
    public void AStoppedFrontDoesNotWaitToConfirmEveryPoint()
    {
        using var stop = new CancellationTokenSource();
        int late = 0;
        void SleepIfCancelled(long call)
        {
            if (stop.IsCancellationRequested)
            {
                late++;
                Thread.Sleep(200);
            }
        }

        var pump = new Pump { OnCall = SleepIfCancelled };
        var options = new FrontOptions { CancellationToken = stop.Token, Progress = progress => stop.CancelIf(progress.Points >= 20) };
        var front = pump.AsTradeOff().SolveFront(options);
        Assert.True(late <= 3 && front.Points.Count >= 15);
        Assert.All(front.Points, point =>
        {
            var worst = point.Objectives[0];
            Assert.Equal(new Pump().Power(point.Design.Size, point.Design.Speed, worst.Scenario.Load), worst.Value);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AWaitingModelKeepsManyThreadsBusyWithTheSameResult(bool isMemetic)
    {
        int inside = 0;
        ConcurrentQueue<int> concurrency = [];
        void Wait(long call)
        {
            concurrency.Enqueue(Interlocked.Increment(ref inside));
            Thread.Sleep(2);
            Interlocked.Decrement(ref inside);
        }

        var solver = isMemetic ? new MemeticMinMax { OuterPoints = 30, InnerPoints = 20 } : null;
        var options = new SolveOptions { MaxEvaluations = 1000, TreatExceptionsAsNaN = true, Solver = solver };
        var pump = new Pump { OnCall = Wait, Fails = (size, _) => size > 1.8 };
        var solution = pump.Solve(options with { Threads = 12 });
        Assert.Equal(Bits.Of(new Pump { Fails = pump.Fails }.Solve(options)), Bits.Of(solution));
        Assert.Equal(pump.Calls, solution.Evaluations);
        Assert.InRange(concurrency.Max(), 3, 12);
    }

    [Fact]
    public void FinishedSearchesAreChecked()
    {
        Assert.True(new Pump().Solve().IsChecked);
        Assert.True(new Pump().Solve(new() { Solver = new MemeticMinMax() }).IsChecked);
        Assert.True(new Pump().AsTradeOff().SolveFront(new() { MaxPoints = 4 }).IsChecked);
    }

    [Fact]
    public void MetricsAddUpToTheResult()
    {
        ConcurrentQueue<(string Name, double Value)> seen = [];
        void Note(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object>> tags)
        {
            if (Equals(tags[0].Value, "Metered"))
            {
                seen.Enqueue((instrument.Name, value));
            }
        }

        static void Subscribe(Instrument instrument, MeterListener listener)
        {
            if (instrument.Meter.Name == "MinMaxDsl")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        }

        using var listener = new MeterListener { InstrumentPublished = Subscribe };
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value, tags));
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value, tags));
        listener.Start();
        var solution = new ProblemBuilder("Metered").Design("x", 0, 1).Uncertain("u", 0, 1)
            .Objective("f", (d, u) => d[0] + u[0]).Constraint("g", (d, _) => d[0], atLeast: 3).Build().Solve();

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
        bool Fails(double size, double load)
        {
            bool fails = size < 0.5 && load > 0.9;
            if (fails)
            {
                Interlocked.Increment(ref thrown);
            }

            return fails;
        }

        var pump = new Pump { Fails = Fails };
        var solution = pump.Solve(new() { TreatExceptionsAsNaN = true, Threads = threads, MaxEvaluations = 4000 });
        Assert.Equal(pump.Calls, solution.Evaluations);
        Assert.Equal(0.5, solution.Design.Size, 1e-2);
        string start = FormattableString.Invariant($"The model threw {thrown:N0} exceptions");
        var exceptionNotes = solution.Notes.Where(note => note.StartsWith(start, StringComparison.Ordinal));
        Assert.Contains(exceptionNotes, note => note.Contains("size = ") && note.Contains("tangled"));
        Assert.Equal(Bits.Of(pump.Solve(new() { TreatExceptionsAsNaN = true, MaxEvaluations = 4000 })), Bits.Of(solution));
        Assert.Throws<EvaluationException>(() => pump.Solve());
    }
}
