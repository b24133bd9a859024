using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

public class QuadraticProgramTests
{
    private const int Trials = 200;

    // One program serves all the trials of a test, as it does in a search, so stale buffers would show.
    private readonly QuadraticProgram program = new();
    private readonly Rng rng = new(1);

    [Fact]
    public void FindsAKnownMinimumAndItsMultiplier()
    {
        // The nearest point to (1, 2.5) with -x + 2y <= 2 and x + 2y <= 6, in the positive quadrant.
        program.Reset(2, 2);
        new double[] { 2, 0, 0, 2 }.CopyTo(program.Hessian);
        new double[] { -2, -5 }.CopyTo(program.Cost);
        new double[] { -1, 2 }.CopyTo(program.AddRow(2));
        new double[] { 1, 2 }.CopyTo(program.AddRow(6));
        Array.Fill(program.Lower, 0);
        Array.Fill(program.Upper, double.PositiveInfinity);
        program.Factor();
        Assert.True(program.Solve());
        Dense.AssertClose([1.4, 1.7], program.Solution, 1e-12);
        Dense.AssertClose([0.8, 0], program.Multipliers, 1e-12);
    }

    [Fact]
    public void SolutionsMeetTheKktConditions()
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            int rows = rng.Next(30);
            var qp = new RandomQp(program, 1 + rng.Next(20), rows, rng);
            qp.AddRandomRows(rows);
            Assert.True(program.Solve());
            qp.AssertKkt();
        }
    }

    [Fact]
    public void EqualitiesAndRepeatedRowsAreMet()
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            int n = 2 + rng.Next(6);
            var qp = new RandomQp(program, n, maxRows: 6, rng);
            var normal = Dense.Normal(n, rng).Normalize(2);
            qp.AddRow(normal, 0);
            qp.AddRow(-normal, 0);
            qp.AddRow(normal, 0);
            qp.AddRandomRows(3);
            Assert.True(program.Solve());
            qp.AssertKkt();
        }
    }

    [Fact]
    public void ContradictoryRowsAreRefused()
    {
        var qp = new RandomQp(program, 3, maxRows: 2, rng);
        var normal = Dense.Normal(3, rng).Normalize(2);
        qp.AddRow(normal, -0.1);
        qp.AddRow(-normal, -0.1);
        Assert.False(program.Solve());
    }

    [Fact]
    public void ResumeMeetsRowsThatWereAdded()
    {
        const int Rounds = 5, RowsPerRound = 3;
        for (int trial = 0; trial < Trials; trial++)
        {
            var qp = new RandomQp(program, 1 + rng.Next(10), Rounds * RowsPerRound, rng);
            Assert.True(program.Solve());
            for (int round = 0; round < Rounds; round++)
            {
                qp.AddRandomRows(RowsPerRound);
                Assert.True(program.Resume());
                qp.AssertKkt();
            }
        }
    }

    [Fact]
    public void ResumeMeetsATighterBoundAndRestoreUndoesIt()
    {
        int tightened = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            var qp = new RandomQp(program, 6, maxRows: 5, rng);
            qp.AddRandomRows(5);
            Assert.True(program.Solve());
            var before = qp.Solution;
            int j = Array.FindIndex(before.ToArray(), x => x is > 0.1 and < 0.9);
            if (j < 0)
            {
                continue;
            }

            tightened++;
            double[] state = program.Save(null);
            program.Upper[j] = before[j] / 2;
            Assert.True(program.Resume());
            qp.AssertKkt();

            program.Upper[j] = 1;
            program.Restore(state);
            Assert.True(program.Resume());
            Assert.Equal(before, qp.Solution);
            qp.AssertKkt();
        }

        Assert.InRange(tightened, Trials / 2, Trials);
    }
}
