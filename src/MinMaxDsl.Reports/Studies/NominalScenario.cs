using MinMaxDsl.Interop;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Chooses the scenario that someone who ignored the uncertainty would design for.</summary>
internal static class NominalScenario
{
    // Of what is left of the report's budget. Empirical.
    private const double SearchShare = 0.15;

    /// <summary>The allowed scenario nearest to the middle of every range; null if none was found.</summary>
    public static double[]? Central(PointEvaluator evaluator)
    {
        var coordinates = Coordinate.Of(evaluator.Info.UncertainVariables);
        double[] middle = Array.ConvertAll(coordinates, Middle);
        return evaluator.BrokenAssumption(middle) is null ? middle : Project(evaluator, coordinates, middle);
    }

    // Named values have no order, and so no middle.
    private static double Middle(Coordinate coordinate)
    {
        var domain = coordinate.Domain;
        return coordinate.Variable.Labels is null ? domain.Nearest((domain.Lower / 2) + (domain.Upper / 2)) : domain.Lower;
    }

    /// <summary>Minimises the scaled distance from a scenario, subject to the assumptions.</summary>
    private static double[]? Project(PointEvaluator evaluator, Coordinate[] coordinates, double[] target)
    {
        var info = evaluator.Info;
        double[] anyDesign = Domains.AnyDesign(info);
        var builder = new ProblemBuilder(info.Name)
            .Design(new VariableInfo("scenario", info.ScenarioDomains))
            .Objective("Distance", (scenario, _) => coordinates.Sum(coordinate => Math.Pow(Offset(coordinate, scenario), 2)));
        foreach (int index in evaluator.Assumptions)
        {
            var output = info.Outputs[index];
            builder.Constraint(
                $"Assumption{index}", (scenario, _) => Value(index, scenario), atLeast: output.AtLeast, atMost: output.Ceiling);
        }

        int minEvaluations = ReportBudget.MinEvaluationsPerOutput * (info.AssumptionCount + 1);
        var nearest = builder.Build().Solve(evaluator.Budget.Reserve(SearchShare, minEvaluations));
        return nearest.IsFeasible ? nearest.DesignVector : null;

        double Offset(Coordinate coordinate, double[] scenario)
            => coordinate.Domain.Fraction(scenario[coordinate.Index]) - coordinate.Domain.Fraction(target[coordinate.Index]);

        double Value(int index, double[] scenario)
        {
            double[] value = new double[1];
            evaluator.Problem.Evaluate(index..(index + 1), anyDesign, scenario, value);
            return value[0];
        }
    }
}
