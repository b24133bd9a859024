using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace MinMaxDsl.CompilerServices;

/// <summary>
/// The checked arguments of one call to an <see cref="IProblem"/>: one side fixed, the other swept over <see cref="Count"/> points.
/// </summary>
public readonly ref struct Batch
{
    private readonly bool sweepsDesigns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Batch(
        Range outputs,
        int outputCount,
        ReadOnlySpan<double> fixedSide,
        ReadOnlySpan<double> swept,
        int sweptCount,
        Span<double> values,
        bool sweepsDesigns)
    {
        (FirstOutput, OutputCount) = Locate(outputs, outputCount);
        if (sweptCount > 0)
        {
            Count = swept.Length / sweptCount;
        }
        else if (OutputCount > 0)
        {
            // Points with no variables show only in the room for their values.
            Count = values.Length / OutputCount;
        }

        if (swept.Length != Count * sweptCount)
        {
            ThrowRagged(sweepsDesigns ? "designs" : "scenarios", swept.Length, sweptCount);
        }

        if (values.Length != (long)Count * OutputCount)
        {
            ThrowValues(values, OutputCount, Count);
        }

        Fixed = fixedSide;
        Swept = swept;
        SweptCount = sweptCount;
        Values = values;
        this.sweepsDesigns = sweepsDesigns;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The side that is the same at every point.</summary>
    public ReadOnlySpan<double> Fixed { get; }

    internal ReadOnlySpan<double> Swept { get; }

    internal int SweptCount { get; }

    internal Span<double> Values { get; }

    internal int FirstOutput { get; }

    internal int OutputCount { get; }

    /// <summary>One design in one scenario.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Batch OfPoint(
        Range outputs,
        ReadOnlySpan<double> design,
        ReadOnlySpan<double> scenario,
        Span<double> values,
        int designCount,
        int scenarioCount,
        int outputCount)
    {
        CheckSide(nameof(scenario), scenario.Length, scenarioCount);
        var batch = OfScenarios(outputs, design, scenario, values, designCount, scenarioCount, outputCount);
        if (values.Length != batch.OutputCount)
        {
            ThrowValues(values, batch.OutputCount, 1);
        }

        return batch;
    }

    /// <summary>One design in many scenarios.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Batch OfScenarios(
        Range outputs,
        ReadOnlySpan<double> design,
        ReadOnlySpan<double> scenarios,
        Span<double> values,
        int designCount,
        int scenarioCount,
        int outputCount)
    {
        CheckSide(nameof(design), design.Length, designCount);
        return new Batch(outputs, outputCount, design, scenarios, scenarioCount, values, sweepsDesigns: false);
    }

    /// <summary>Many designs in one scenario.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Batch OfDesigns(
        Range outputs,
        ReadOnlySpan<double> designs,
        ReadOnlySpan<double> scenario,
        Span<double> values,
        int designCount,
        int scenarioCount,
        int outputCount)
    {
        CheckSide(nameof(scenario), scenario.Length, scenarioCount);
        return new Batch(outputs, outputCount, scenario, designs, designCount, values, sweepsDesigns: true);
    }

    /// <summary>
    /// Whether an exception from vector code calls for running the batch point by point, so that the user's method throws its own.
    /// </summary>
    public static bool IsFault(Exception exception)
        => exception is LaneFaultException or IndexOutOfRangeException or NullReferenceException or ArithmeticException;

    /// <summary>Whether any of <paramref name="length"/> outputs from <paramref name="first"/> on was asked for.</summary>
    public bool Wants(int first, int length)
        => Count > 0 && Math.Max(first, FirstOutput) < Math.Min(first + length, FirstOutput + OutputCount);

    /// <summary>One place of a point's flat design.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Design(int place, int point) => sweepsDesigns ? Swept[(place * Count) + point] : Fixed[place];

    /// <summary>One place of a point's flat scenario.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Scenario(int place, int point) => sweepsDesigns ? Fixed[place] : Swept[(place * Count) + point];

    /// <summary>Keeps an output's value at a point, if it was asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int output, int point, double value)
    {
        if ((uint)(output - FirstOutput) < (uint)OutputCount)
        {
            Values[((output - FirstOutput) * Count) + point] = value;
        }
    }

    /// <summary>Checks that there is room for the gradients of the requested outputs, and zeroes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(Span<double> gradients, int variables)
    {
        if (gradients.Length != (long)OutputCount * variables)
        {
            ThrowGradients(gradients, OutputCount, variables);
        }

        gradients.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static (int First, int Count) Locate(Range outputs, int outputCount)
    {
        int first = outputs.Start.GetOffset(outputCount);
        int end = outputs.End.GetOffset(outputCount);
        if ((uint)end > (uint)outputCount || (uint)first > (uint)end)
        {
            ThrowOutputs(outputs, outputCount);
        }

        return (first, end - first);
    }

    private static void CheckSide(string side, int actual, int expected)
    {
        if (actual != expected)
        {
            Declared.CheckLength(side, "The " + side, actual, expected);
        }
    }

    [DoesNotReturn]
    private static void ThrowOutputs(Range outputs, int outputCount)
    {
        string message = Invariant($"The range {outputs} does not lie within the problem's {outputCount} outputs.");
        throw new ArgumentOutOfRangeException(nameof(outputs), message);
    }

    [DoesNotReturn]
    private static void ThrowRagged(string side, int length, int perPoint)
    {
        string message = Invariant($"The {side} hold {length} numbers, which is no whole number of points with {perPoint} each.");
        throw new ArgumentException(message, side);
    }

    [DoesNotReturn]
    private static void ThrowGradients(Span<double> gradients, int outputs, int variables)
    {
        int room = gradients.Length;
        long needed = (long)outputs * variables;
        string message = Invariant($"There is room for {room} derivatives, but {outputs} outputs of {variables} variables have {needed}.");
        throw new ArgumentException(message, nameof(gradients));
    }

    [DoesNotReturn]
    private static void ThrowValues(Span<double> values, int outputs, int points)
    {
        long needed = (long)outputs * points;
        string message = Invariant($"There is room for {values.Length} values, but {outputs} outputs at {points} points need {needed}.");
        throw new ArgumentException(message, nameof(values));
    }
}
