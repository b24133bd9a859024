using MinMaxDsl.Problems;

namespace MinMaxDsl.Interop.Tests;

public class AskAndTellTests
{
    private static readonly IProblem Absorber = new VibrationAbsorber();

    [Theory]
    [InlineData(0, null)]
    [InlineData(0, 500)]
    [InlineData(1, null)]
    [InlineData(2, 3000)]
    public void TheResultIsThatOfSolveWithoutDerivatives(int which, int? budget)
    {
        IProblem problem = which switch
        {
            0 => Absorber,
            1 => new Beam(),
            _ => new Mixed(),
        };
        var options = new SolveOptions { Seed = 5, MaxEvaluations = budget };
        using var search = new AskAndTell(problem.Info, options);
        long told = 0;
        while (search.Ask() is { Count: > 0 } batch)
        {
            foreach (var question in batch.Reverse())
            {
                search.Tell(question.Id, Answer(problem, question));
                told++;
            }
        }

        var direct = problem.Solve(options with { UseDerivatives = false });
        Assert.Equal(direct.DesignVector, search.Solution.DesignVector);
        Assert.Equal(direct.Status, search.Solution.Status);
        Assert.Equal(direct.WorstCase.Value, search.Solution.WorstCase.Value);
        Assert.Equal(direct.Evaluations, told);
    }

    [Fact]
    public void WrongAnswersAreRefusedWithNothingLost()
    {
        var options = new SolveOptions { MaxEvaluations = 300, UseDerivatives = false };
        using var search = new AskAndTell(Absorber.Info, options);
        Assert.Contains("still waits", Assert.Throws<InvalidOperationException>(() => search.Solution).Message);
        while (search.Ask() is [var question, ..] open)
        {
            Assert.Contains("not been asked", Assert.Throws<ArgumentException>(() => search.Tell(open[^1].Id + 1, 9)).Message);
            Assert.Contains("wants 1 values", Assert.Throws<ArgumentException>(() => search.Tell(question.Id, 9, 9)).Message);
            Assert.Equal(open, search.Ask());
            search.Tell(question.Id, Answer(Absorber, question));
            Assert.Contains("already been answered", Assert.Throws<InvalidOperationException>(() => search.Tell(question.Id, 9)).Message);
        }

        Assert.Equal(Absorber.Solve(options).DesignVector, search.Solution.DesignVector);
    }

    [Fact]
    public void ReplayedAnswersResumeASearch()
    {
        using AskAndTell first = new(Absorber.Info), second = new(Absorber.Info);
        foreach (var (id, values) in AnswerSome(first, 333))
        {
            second.Tell(id, values);
        }

        Assert.Equal(first.Ask().Select(Text), second.Ask().Select(Text));
    }

    [Fact]
    public void SlowAnswersDoNotShrinkTheBatches()
    {
        using var search = new AskAndTell(Absorber.Info, new() { TimeLimit = TimeSpan.FromDays(1), Threads = 4 });
        Assert.InRange(search.Ask().Count, 8, 512);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void StoppingReturnsTheBestSoFar(bool byToken)
    {
        using var source = new CancellationTokenSource();
        using var search = new AskAndTell(Absorber.Info, new() { CancellationToken = source.Token });
        AnswerSome(search, 1000);
        long open = search.Ask()[0].Id;
        if (byToken)
        {
            source.Cancel();
        }

        var solution = byToken ? search.Solution : search.Stop();
        Assert.Equal(SolveStatus.Cancelled, solution.Status);
        double[] design = solution.DesignVector;
        double amplitude = VibrationAbsorber.Amplitude(design[0], design[1], solution.WorstCase.ScenarioVector[0]);
        Assert.Equal(amplitude, solution.WorstCase.Value, 1e-12);
        Assert.Contains("was stopped", Assert.Throws<InvalidOperationException>(() => search.Tell(open, 1)).Message);
    }

    [Fact]
    public void FaultsReachTheCaller()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new AskAndTell(Absorber.Info, new() { Prove = true }));
        Assert.Throws<ArgumentException>(() => new AskAndTell(Absorber.Info, new() { StartingDesign = [9, 9] }));

        AskAndTell search = null;
        using (search = new(Absorber.Info, new() { Progress = _ => search.Ask() }))
        {
            Assert.Contains("own thread", Assert.Throws<InvalidOperationException>(() => AnswerSome(search, 100_000)).Message);
        }
    }

    private static string Text(Question question) => string.Join(" ", [question.Id, .. question.Design, .. question.Scenario]);

    private static List<(long, double[])> AnswerSome(AskAndTell search, int count)
    {
        List<(long, double[])> log = [];
        while (log.Count < count)
        {
            var question = search.Ask()[0];
            log.Add((question.Id, Answer(Absorber, question)));
            search.Tell(question.Id, log[^1].Item2);
        }

        return log;
    }

    private static double[] Answer(IProblem problem, Question question)
    {
        double[] values = new double[question.OutputCount];
        problem.Evaluate(question.Outputs, question.Design, question.Scenario, values);
        return values;
    }
}
