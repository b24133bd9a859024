using MinMaxDsl.Interop;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Chooses the scenario that someone who ignored the uncertainty would design for.</summary>
internal static class NominalScenario
{
    /// <summary>The allowed scenario nearest to the middle of every range; null if none was found.</summary>
    public static double[]? Central(Probe probe)
    {
        var (info, places) = (probe.Info, Place.Of(probe.Info.UncertainVariables));

        // Named values have no order, and so no middle.
        double[] middle = Array.ConvertAll(places, place => place.Variable.Labels is null ? place.Domain.Nearest((place.Domain.Lower / 2) + (place.Domain.Upper / 2)) : place.Domain.Lower);
        if (probe.Broken(middle) is null)
        {
            return middle;
        }

        var builder = new ProblemBuilder(info.Name)
            .Design(new VariableInfo("scenario", info.ScenarioDomains))
            .Objective("Distance", (scenario, _) => places.Sum(place => Math.Pow(place.Domain.Fraction(scenario[place.Index]) - place.Domain.Fraction(middle[place.Index]), 2)));
        double[] anyDesign = [.. info.DesignDomains.Select(domain => domain.Lower)];
        foreach (int index in probe.Assumptions)
        {
            builder.Constraint($"Assumption{index}", (scenario, _) => Value(index, scenario), atLeast: info.Outputs[index].AtLeast, atMost: info.Outputs[index].Ceiling);
        }

        var nearest = builder.Build().Solve(probe.Allowance.Grant(0.15, 10 * (info.AssumptionCount + 1)));
        return nearest.IsFeasible ? nearest.DesignVector : null;

        double Value(int index, double[] scenario)
        {
            double[] value = new double[1];
            probe.Problem.Evaluate(index..(index + 1), anyDesign, scenario, value);
            return value[0];
        }
    }
}
