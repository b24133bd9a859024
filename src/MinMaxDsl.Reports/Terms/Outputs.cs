namespace MinMaxDsl.Reports.Terms;

/// <summary>Reads limits and orders worst cases as the solvers do.</summary>
internal static class Outputs
{
    /// <summary>The relative excess over a limit that is put down to rounding. Empirical.</summary>
    public const double RoundingError = 1e-9;

    extension(OutputInfo output)
    {
        public bool IsObjective => output.Role == OutputRole.Objective;

        public string Title => Wording.Title(output.Name, output.Unit);

        /// <summary>The upper limit. A constraint or assumption that declares neither limit must be at most 0.</summary>
        public double Ceiling
            => output.IsObjective || double.IsFinite(output.AtMost) || double.IsFinite(output.AtLeast) ? output.AtMost : 0;

        public bool DependsOn(VariableInfo variable) => output.Reads?.Contains(variable.Name) ?? true;

        /// <summary>A measure that is larger for worse values: for a constraint, the excess over its limits.</summary>
        public double Badness(double value)
        {
            if (double.IsNaN(value))
            {
                return double.PositiveInfinity;
            }

            if (output.IsObjective)
            {
                return output.Maximize ? -value : value;
            }

            return double.MaxNumber(value - output.Ceiling, output.AtLeast - value);
        }

        public double NearestLimit(double value)
        {
            bool isLowerNearer = !double.IsFinite(output.Ceiling) || output.AtLeast - value > value - output.Ceiling;
            return isLowerNearer ? output.AtLeast : output.Ceiling;
        }
    }

    extension(Assessment design)
    {
        /// <summary>The objectives and then the constraints, so that an index is an output's number.</summary>
        public WorstCase[] WorstCases => [.. design.Objectives, .. design.Constraints];

        /// <summary>The outputs' numbers: objectives first, then broken constraints, then the others from the tightest.</summary>
        public int[] ByUrgency => [.. design.WorstCases.Index().OrderBy(entry => UrgencyKey(entry.Item)).Select(entry => entry.Index)];
    }

    /// <summary>The margin as a fraction of the limit, or as it is where the limit is 0. What rounding leaves counts as none.</summary>
    public static double RelativeMargin(WorstCase constraint)
    {
        double limit = Math.Abs(constraint.Output.NearestLimit(constraint.Value));
        double margin = limit == 0 ? constraint.Margin : constraint.Margin / limit;
        double negligible = limit == 0 ? 0 : RoundingError;
        return constraint.IsSatisfied && margin <= negligible ? 0 : margin;
    }

    private static (int Group, double Margin) UrgencyKey(WorstCase worst)
    {
        if (worst.Output.IsObjective)
        {
            return (0, 0);
        }

        return (worst.IsSatisfied ? 2 : 1, RelativeMargin(worst));
    }
}
