using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Analyzers.Interpretation;
using MinMaxDsl.Compiler.Lowering;

namespace MinMaxDsl.Analyzers.Bounds;

/// <summary>Words the diagnostic for a step that failed.</summary>
internal static class FailureMessages
{
    // Relatively nearer than this to the end of its domain, an argument would seem to lie on it in six digits.
    private const double ShortFormResolution = 1e-5;

    /// <param name="failure">The failure.</param>
    /// <param name="lengthPhrase">The lengths at which it happens; empty, or starting with a space.</param>
    /// <param name="pointPhrase">The point at which it happens, likewise.</param>
    public static Diagnostic Describe(Failure failure, string lengthPhrase, string pointPhrase)
    {
        var step = failure.Step;
        if (step.Hazard == Hazard.Division)
        {
            return Diagnostic.Create(BodyRules.DivisionByZero, step.Location, Quote(step.Site), pointPhrase);
        }

        if (step.Hazard == Hazard.Index)
        {
            string suffix = pointPhrase.Length == 0 ? "" : "," + pointPhrase;
            return Diagnostic.Create(BodyRules.OutsideVector, step.Location, DescribeIndex(failure) + lengthPhrase, suffix);
        }

        string arguments = DescribeArgument(failure);
        if (step.Hazard == Hazard.Power)
        {
            arguments += $" and {NumberText.Exact(failure.Other)}";
        }

        string requirement = step.Hazard!.Requirement;
        return Diagnostic.Create(BodyRules.OutsideDomain, step.Location, step.FunctionName, arguments, pointPhrase, requirement);
    }

    private static string Quote(IOperation operation) => new Obstacle(operation.Syntax, "", "").Quote();

    private static string DescribeArgument(Failure failure)
    {
        double argument = failure.Argument;
        if (argument == 0)
        {
            return "0";
        }

        bool needsAllDigits = Math.Abs(failure.Step.Hazard!.Margin(argument)) < ShortFormResolution * Math.Abs(argument);
        return needsAllDigits ? argument.ToString("R", CultureInfo.InvariantCulture) : NumberText.Short(argument);
    }

    private static string DescribeIndex(Failure failure)
    {
        var site = failure.Step.Site;
        string index = NumberText.Exact(failure.Argument);
        if (IsSlice(site))
        {
            // A slice is checked against one more than the room that is left.
            string room = NumberText.Exact(failure.Other - 1);
            return $"The slice '{Quote(site)}' has a start or a length of {index}, where only 0 to {room} fits";
        }

        var vector = site.ChildOperations.FirstOrDefault() ?? site;
        return $"Index {index} is outside '{Quote(vector)}', which has length {NumberText.Exact(failure.Other)}";
    }

    private static bool IsSlice(IOperation site)
        => site is IInvocationOperation
            || site.ChildOperations.Any(part => part is IRangeOperation or IArgumentOperation { Value: IRangeOperation });
}
