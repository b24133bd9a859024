using System.Diagnostics.CodeAnalysis;
using MinMaxDsl.Running;

namespace MinMaxDsl.Solvers;

/// <summary>A random change to a design or a scenario, for <see cref="Amca"/> and <see cref="CheapAmca"/>. It holds settings only.</summary>
[DynamicallyAccessedMembers(SolverSettings.Members)]
public interface IMutation
{
    /// <summary>Changes a point of the unit box in place. The result is moved back into the box, and onto a value along a discrete axis.</summary>
    void Mutate(double[] point, Random random);
}
