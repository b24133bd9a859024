using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>The points of a problem, as arrays of coordinates. A long vector repeats its first elements.</summary>
internal sealed class VariableSpace
{
    // Empirical: how many elements of a vector vary independently, if its length is a constant and if it is not.
    private const int MaxElements = 8;
    private const int ElementsOfUnknownLength = 2;

    private readonly Axis[] axes;
    private readonly int[] starts;

    public VariableSpace(ProblemModel problem)
    {
        axes = [.. problem.Variables.Select(variable => new Axis(variable))];
        starts = new int[axes.Length + 1];
        for (int i = 0; i < axes.Length; i++)
        {
            starts[i + 1] = starts[i] + CoordinateCount(i);
        }

        Coordinates = [.. axes.SelectMany((axis, i) => Enumerable.Repeat(axis, CoordinateCount(i)))];
    }

    public Axis[] Coordinates { get; }

    public IEnumerable<int> CoordinatesOf(int variable) => Enumerable.Range(starts[variable], CoordinateCount(variable));

    public double Read(double[] point, int variable, int element)
        => variable < axes.Length ? point[starts[variable] + (element % CoordinateCount(variable))] : double.NaN;

    public ValueRange Hull(int variable)
    {
        if (variable >= axes.Length)
        {
            return ValueRange.Unknown;
        }

        var axis = axes[variable];
        bool isUncertain = !axis.IsDesign && axis.Hull.Constant is null;
        return isUncertain ? axis.Hull with { UncertainVariable = variable + 1 } : axis.Hull;
    }

    /// <summary>Some variables of a point, as a phrase that starts with a space; empty if none is known.</summary>
    public string Describe(double[] point, IEnumerable<int> variables)
    {
        var known = variables.Where(variable => !double.IsNaN(point[starts[variable]]));
        string list = string.Join(", ", known.Select(variable => DescribeVariable(point, variable)));
        return list.Length == 0 ? "" : " at " + list;
    }

    private static string Label(Variable variable, double value)
    {
        if (variable.Element.Kind == ElementKind.Boolean)
        {
            return Literals.Of(value != 0);
        }

        return variable.Element.Labels.FirstOrDefault(label => label.Value == value).Name ?? NumberText.Exact(value);
    }

    private int CoordinateCount(int variable) => axes[variable].Variable.Length switch
    {
        null => 1,
        { From: null } length => Math.Min(length.Value, MaxElements),
        _ => ElementsOfUnknownLength,
    };

    private string DescribeVariable(double[] point, int index)
    {
        var variable = axes[index].Variable;
        string[] values = [.. CoordinatesOf(index).Select(coordinate => Label(variable, point[coordinate]))];
        if (variable.Length is not { } length)
        {
            return $"{variable.Name} = {values[0]}";
        }

        if (values.Distinct().Count() == 1)
        {
            return $"every {variable.Name}[i] = {values[0]}";
        }

        string repetition = length.Value == values.Length ? "" : ", and so on again";
        return $"{variable.Name} = [{string.Join(", ", values)}{repetition}]";
    }
}
