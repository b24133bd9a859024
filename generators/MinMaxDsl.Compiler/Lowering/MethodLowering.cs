using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The outcome of lowering one annotated method.</summary>
/// <param name="Main">Its function; null if it runs point by point.</param>
/// <param name="Obstacles">Why it does, or else what in it runs lane by lane.</param>
internal sealed record MethodLowering(Function? Main, IReadOnlyList<Obstacle> Obstacles)
{
    public bool HasGradient { get; init; }

    /// <summary>A loop that interval code cannot bound, if there is one.</summary>
    public Obstacle? Divergence { get; init; }

    /// <summary>The declared method with its kernel, and with the reasons for what it lacks.</summary>
    public Method Complete(Method method, bool checksOverflow) => method with
    {
        Kernel = Main is null ? null : new Kernel(Main, checksOverflow),
        HasGradient = HasGradient,
        IntervalObstacle = DescribeIntervalObstacle(),
        Slowdown = DescribeSlowdown(method.Name),
    };

    private string? DescribeIntervalObstacle()
    {
        var barrier = Obstacles.FirstOrDefault(obstacle => !obstacle.TakesRanges) ?? Divergence;
        return barrier is null ? null : $"'{barrier.Quote()}' ({barrier.Line()}) has no interval form: {barrier.Reason}.";
    }

    private string? DescribeSlowdown(string name)
    {
        if (Obstacles is not [var first, ..])
        {
            return null;
        }

        string others = Obstacles.Count > 1 ? $" and {Literals.Of(Obstacles.Count - 1)} more run" : " runs";
        return Main is null
            ? $"'{name}' runs point by point, which is several times slower, because of '{first.Quote()}': {first.Reason}."
            : $"In '{name}', '{first.Quote()}'{others} lane by lane, at scalar speed: {first.Reason}.";
    }
}
