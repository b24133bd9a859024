using System.Diagnostics.CodeAnalysis;
using MinMaxDsl.Running;

namespace MinMaxDsl.Solvers;

/// <summary>An ordinary minimiser, for the designs, for the scenarios, or for the local searches of another. It holds settings only.</summary>
[DynamicallyAccessedMembers(SolverSettings.Members)]
public interface ISubOptimizer
{
    /// <summary>Evaluates points until it is satisfied or is stopped. The best point that it evaluated is its result.</summary>
    /// <remarks>An evaluation beyond <see cref="SubProblem.Remaining"/> stops it by throwing. Let that pass, wrapped or not.</remarks>
    void Minimize(SubProblem problem);
}
