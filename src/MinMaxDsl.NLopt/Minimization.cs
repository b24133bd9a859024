using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace MinMaxDsl.NLopt;

/// <summary>The value at a point. The gradient is empty unless the method wants it.</summary>
internal delegate double Objective(ReadOnlySpan<double> point, Span<double> gradient);

/// <summary>Values to keep at or below zero. Unless empty, gradients holds the derivative of value i by x_j at [i * n + j].</summary>
internal delegate void Constraints(ReadOnlySpan<double> point, Span<double> values, Span<double> gradients);

/// <summary>
/// One call of <c>nlopt_optimize</c>. What a callback throws is held, NLopt is stopped, and it is thrown again once NLopt has returned.
/// </summary>
/// <param name="algorithm">NLopt's name for the method, such as LD_SLSQP. The numbers differ between its versions.</param>
/// <param name="lower">The lower bounds.</param>
/// <param name="upper">The upper bounds.</param>
/// <param name="objective">The function to minimise.</param>
internal sealed unsafe class Minimization(string algorithm, double[] lower, double[] upper, Objective objective)
{
    private readonly Objective objective = objective;
    private nint options;
    private ExceptionDispatchInfo? failure;

    public (int Count, Constraints Evaluate)? Constraints { get; init; }

    /// <summary>It stops when a step moves no coordinate by more than this. Zero turns that rule off.</summary>
    public double StepTolerance { get; init; }

    public double? InitialStep { get; init; }

    public required long MaxEvaluations { get; init; }

    /// <summary>Seeds the calling thread's generator, which NLopt would otherwise seed from the clock.</summary>
    public int? Seed { get; init; }

    /// <summary>Moves a point from the start to the best found. A method that merely got stuck returns its code.</summary>
    public (Result Result, double Value) Run(Span<double> point)
    {
        NLoptLibrary.Require();
        ArgumentOutOfRangeException.ThrowIfNotEqual(lower.Length, point.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(upper.Length, point.Length);
        options = Native.Create(Native.AlgorithmNamed(algorithm), (uint)point.Length);
        if (options == 0)
        {
            throw new NotSupportedException($"NLopt {NLoptLibrary.Version} could not create {algorithm}.");
        }

        var self = GCHandle.Alloc(this);
        try
        {
            Configure(GCHandle.ToIntPtr(self));
            var result = Native.Optimize(options, point, out double value);
            failure?.Throw();
            if (result is not (Result.RoundoffLimited or Result.Failure))
            {
                Check(result);
            }

            return (result, value);
        }
        finally
        {
            Native.Destroy(options);
            self.Free();
            failure = null;
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static double OnObjective(uint n, double* point, double* gradient, nint data)
    {
        var run = (Minimization)GCHandle.FromIntPtr(data).Target!;
        var gradientSpan = new Span<double>(gradient, gradient is null ? 0 : (int)n);
        gradientSpan.Clear();
        try
        {
            // Some methods call again before they notice a forced stop.
            return run.failure is null ? run.objective(new(point, (int)n), gradientSpan) : 0;
        }
        catch (Exception exception)
        {
            run.Abort(exception);
            return 0;
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnConstraints(uint m, double* result, uint n, double* point, double* gradients, nint data)
    {
        var run = (Minimization)GCHandle.FromIntPtr(data).Target!;
        var values = new Span<double>(result, (int)m);
        var jacobian = new Span<double>(gradients, gradients is null ? 0 : (int)(m * n));
        values.Clear();
        jacobian.Clear();
        try
        {
            if (run.failure is null)
            {
                run.Constraints!.Value.Evaluate(new(point, (int)n), values, jacobian);
            }
        }
        catch (Exception exception)
        {
            run.Abort(exception);
        }
    }

    private void Abort(Exception exception)
    {
        failure = ExceptionDispatchInfo.Capture(exception);
        Native.ForceStop(options);
    }

    private void Configure(nint self)
    {
        Check(Native.SetLowerBounds(options, lower));
        Check(Native.SetUpperBounds(options, upper));
        Check(Native.SetObjective(options, &OnObjective, self));
        Check(Native.SetStepTolerance(options, StepTolerance));

        // To NLopt, a limit of zero or less means none.
        Check(Native.SetMaxEvaluations(options, (int)Math.Clamp(MaxEvaluations, 1, int.MaxValue)));
        if (InitialStep is { } step)
        {
            Check(Native.SetInitialStep(options, step));
        }

        if (Constraints is { Count: > 0 } constraints)
        {
            Check(Native.AddConstraints(options, (uint)constraints.Count, &OnConstraints, self, tolerances: new double[constraints.Count]));
        }

        if (Seed is { } seed)
        {
            Native.Seed(new((uint)seed));
        }
    }

    private void Check(Result result)
    {
        if (result < 0)
        {
            string? code = Marshal.PtrToStringUTF8(Native.NameOf(result));
            string? detail = Marshal.PtrToStringUTF8(Native.ErrorMessage(options));
            string message = $"NLopt's {algorithm} returned {code}. {detail}".TrimEnd();
            throw result == Result.OutOfMemory ? new InsufficientMemoryException(message) : new InvalidOperationException(message);
        }
    }
}
