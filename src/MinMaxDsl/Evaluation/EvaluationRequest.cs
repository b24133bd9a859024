using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Evaluation;

/// <summary>A batch to evaluate: a group's criteria at points of a space, with the other side of the problem held at a flat vector.</summary>
/// <remarks>Points and values are variable-major, and the values begin at an offset.</remarks>
internal readonly record struct EvaluationRequest(OutputGroup Group, Space Space, double[] Other, double[] Points, int Count, double[] Values, int Offset)
{
    public ref double Value(int row, int k) => ref Values[Offset + (row * Count) + k];

    /// <summary>The flat design and scenario of a point.</summary>
    public (double[] Design, double[] Scenario) Locate(int k)
    {
        double[] unit = new double[Space.Dimension];
        for (int j = 0; j < unit.Length; j++)
        {
            unit[j] = Points[(j * Count) + k];
        }

        return Space.IsDesign ? (Space.ToFlat(unit), [.. Other]) : ([.. Other], Space.ToFlat(unit));
    }
}
