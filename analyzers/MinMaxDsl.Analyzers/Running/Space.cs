using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>The points of a problem, as arrays of coordinates. A long vector repeats its first elements.</summary>
internal sealed class Space
{
    private const int MostElements = 8;

    private readonly Axis[] _axes;
    private readonly int[] _starts;

    public Space(ProblemModel problem)
    {
        _axes = [.. problem.Variables.Select(variable => new Axis(variable))];
        _starts = new int[_axes.Length + 1];
        for (int i = 0; i < _axes.Length; i++)
        {
            _starts[i + 1] = _starts[i] + problem.Variables[i].Length switch { null => 1, { From: null } length => Math.Min(length.Value, MostElements), _ => 2 };
        }

        Coordinates = [.. _axes.SelectMany((axis, i) => Enumerable.Repeat(axis, _starts[i + 1] - _starts[i]))];
    }

    public Axis[] Coordinates { get; }

    public static string Show(double number) => number == 0 ? "0" : Literals.Show(number);

    public IEnumerable<int> CoordinatesOf(int variable) => Enumerable.Range(_starts[variable], _starts[variable + 1] - _starts[variable]);

    public double Read(double[] point, int variable, int element) => variable < _axes.Length ? point[_starts[variable] + (element % (_starts[variable + 1] - _starts[variable]))] : double.NaN;

    public Extremes Hull(int variable)
        => variable >= _axes.Length ? Extremes.Anything
            : _axes[variable] is { Variable.Side: Side.Scenario, Hull.Only: null } axis ? axis.Hull with { Uncertain = variable + 1 }
            : _axes[variable].Hull;

    /// <summary>Some variables of a point, as a phrase that starts with a space; empty if none is known.</summary>
    public string Describe(double[] point, IEnumerable<int> variables)
    {
        string list = string.Join(", ", variables.Where(i => !double.IsNaN(point[_starts[i]])).Select(i =>
        {
            var variable = _axes[i].Variable;
            string[] values = [.. CoordinatesOf(i).Select(j => Label(variable, point[j]))];
            return variable.Length is not { } length ? $"{variable.Name} = {values[0]}"
                : values.Distinct().Count() == 1 ? $"every {variable.Name}[i] = {values[0]}"
                : $"{variable.Name} = [{string.Join(", ", values)}{(length.Value == values.Length ? "" : ", and so on again")}]";
        }));
        return list.Length == 0 ? "" : " at " + list;
    }

    private static string Label(Variable variable, double value)
        => variable.Element.Kind == ElementKind.Boolean ? Literals.Of(value != 0) : variable.Element.Labels.FirstOrDefault(label => label.Value == value).Name ?? Show(value);
}
