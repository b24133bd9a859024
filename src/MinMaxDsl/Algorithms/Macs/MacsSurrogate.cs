using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Macs;

/// <summary>A kriging model of each objective's worst case over the designs.</summary>
internal sealed class MacsSurrogate(FrontContext context) : ISolverState
{
    // A factorisation is cubic in the number of designs, and tuning takes many. Both constants are empirical.
    private const int MaxTrainingDesigns = 200;
    private const int RetuningPeriod = 5;

    // Each model's correlation parameters, once it has been tuned.
    private readonly double[]?[] thetas = new double[context.Info.ObjectiveCount][];

    public static double Distance(Contender a, Contender b) => Points.EuclideanDistance(a.Candidate.Point, b.Candidate.Point);

    /// <summary>The predicted objectives as a function of a point of the unit box; null if some model cannot be fitted.</summary>
    public Func<double[], double[]>? Fit(List<Contender> designs, int iteration)
    {
        var training = SelectTraining(designs);
        if (training.Count < 2)
        {
            return null;
        }

        var points = training.ConvertAll(design => design.Candidate.Point);
        var models = new Kriging[thetas.Length];
        bool isFitted = true;
        for (int l = 0; l < models.Length; l++)
        {
            models[l] = new([.. points], [.. training.Select(design => design.Candidate.Worst[l])]);
            if (iteration % RetuningPeriod == 0 || thetas[l] is null)
            {
                // Tuning evaluates nothing, and must still be stoppable.
                thetas[l] = models[l].Tune(() => context.Search.Budget.Demand(0));
            }

            isFitted &= double.IsFinite(models[l].Fit(thetas[l]!));
        }

        return isFitted ? point => Array.ConvertAll(models, model => model.Predict(point)) : null;
    }

    public void Transfer(StateCodec codec)
    {
        for (int l = 0; l < thetas.Length; l++)
        {
            thetas[l] = codec.Transfer(thetas[l]);
        }
    }

    // The front comes first, and then whatever lies furthest from those taken.
    private List<Contender> SelectTraining(List<Contender> designs)
    {
        var usable = designs.FindAll(design => Array.TrueForAll(context.Objectives(design), double.IsFinite));
        if (usable.Count <= MaxTrainingDesigns)
        {
            return usable;
        }

        var training = Pareto.SelectEvenly(Pareto.NonDominated(usable, context.Objectives), context.Objectives, MaxTrainingDesigns);
        List<Contender> rest = [.. usable.Except(training)];
        var distances = rest.ConvertAll(design => training.Min(taken => Distance(taken, design)));
        while (training.Count < MaxTrainingDesigns && rest.Count > 0)
        {
            int furthest = distances.IndexOf(distances.Max());
            var next = rest[furthest];
            training.Add(next);
            rest.RemoveAt(furthest);
            distances.RemoveAt(furthest);
            for (int k = 0; k < rest.Count; k++)
            {
                distances[k] = Math.Min(distances[k], Distance(next, rest[k]));
            }
        }

        return training;
    }
}
