using MinMaxDsl.Algorithms.Default;
using MinMaxDsl.Running;

namespace MinMaxDsl.Tests.Engine;

/// <summary>One descent of the bundle method alone, on worst cases that jump between the corners of a box.</summary>
public partial class ProximalBundleTests
{
    private const int Size = 6;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ItFindsTheMinimumOfASoftThreshold(int seed)
    {
        // The worst case is ½|x − t|² + |x|₁, which is least where each target is moved 1 towards zero.
        var random = new Random(seed);
        double[] targets = [.. Enumerable.Range(0, Size).Select(_ => (6 * random.NextDouble()) - 3)];
        double[] design = Descend(new Lasso(targets), [.. Enumerable.Repeat(4.0, Size)]);
        Assert.All(targets, (target, i) => Assert.Equal(Math.Sign(target) * Math.Max(Math.Abs(target) - 1, 0), design[i], 1e-3));
    }

    [Fact]
    public void ItReachesAVertexOfARobustConstraint()
    {
        // The constraint says |x|₁ ≤ 1, so all goes to the item that pays most.
        double[] design = Descend(new Allocation(), [.. Enumerable.Repeat(-0.5, Size)]);
        Assert.All(design, (amount, item) => Assert.Equal(item == Size - 1 ? 1 : 0, amount, 1e-6));
    }

    [Fact]
    public void TheDiscreteStepIsTheBestOfAllNeighbors()
    {
        var random = new Random(7);
        var space = new Modeling.Model(new Lattice()).Designs;
        double[] centre = space.ToUnit([2, 2, 2]);
        for (int trial = 0; trial < 50; trial++)
        {
            LinearFunction Draw() => new(random.NextDouble() - 0.5, [.. centre.Select(_ => (10 * random.NextDouble()) - 5)], 1);
            List<LinearFunction> objectives = [Draw(), Draw(), Draw()], constraints = [Draw(), Draw()];
            double Merit(double[] step) => Largest(objectives, step) + Math.Max(Largest(constraints, step), 0);

            double[] found = new double[centre.Length];
            new DiscreteMoveSearch(space, centre, objectives, constraints).FindStep(found);
            double[] moves = [-space.Axes[0].CellWidth, 0, space.Axes[0].CellWidth];
            var all = from x in moves from y in moves from z in moves select Merit([x, y, z]);
            Assert.Equal(all.Min(), Merit(found), 1e-10);
        }
    }

    private static double Largest(List<LinearFunction> functions, double[] step)
        => functions.Max(function => function.Value + function.Gradient.Zip(step, (slope, move) => slope * move).Sum());

    private static double[] Descend(IProblem problem, double[] start)
    {
        var options = new SolveOptions { StartingDesign = start };
        var context = new ExchangeContext(EvaluatorSetup.Create(new(problem), options, new(options, _ => 0)), options);
        context.Ranking.Reset(Array.ConvertAll(context.Model.Criteria, _ => 1.0));
        var first = context.Pool.Incumbent;
        context.Exchange.Examine(first, double.PositiveInfinity);

        var bundle = new ProximalBundle(context.Evaluator, context.Workspace, context.Oracle.Local, context.Ranking, first);
        bundle.Run(context.Archive.Cuts);
        return context.Model.Designs.ToFlat(bundle.Centre);
    }

    private sealed partial class Lasso(double[] targets)
    {
        [Objective]
        private double Loss([Design(-5, 5, Length = Size)] double[] x, [Uncertain(-1, 1, Length = Size)] double[] signs)
        {
            double loss = 0;
            for (int i = 0; i < Size; i++)
            {
                loss += (0.5 * (x[i] - targets[i]) * (x[i] - targets[i])) + (signs[i] * x[i]);
            }

            return loss;
        }
    }

    private sealed partial class Allocation
    {
        [Objective(Maximize = true)]
        private static double Payoff([Design(-1, 1, Length = Size)] double[] x)
        {
            double payoff = 0;
            for (int i = 0; i < Size; i++)
            {
                payoff += (i + 1) * x[i];
            }

            return payoff;
        }

        [Constraint(AtMost = 1)]
        private static double Exposure(double[] x, [Uncertain(-1, 1, Length = Size)] double[] signs)
        {
            double exposure = 0;
            for (int i = 0; i < Size; i++)
            {
                exposure += signs[i] * x[i];
            }

            return exposure;
        }
    }

    private sealed partial class Lattice
    {
        [Objective]
        private static double Sum([Design(0, 4)] int x, [Design(0, 4)] int y, [Design(0, 4)] int z) => x + y + z;
    }
}
