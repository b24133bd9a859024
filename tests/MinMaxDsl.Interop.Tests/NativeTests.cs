using System.Runtime.InteropServices;
using MinMaxDsl.NLopt;

namespace MinMaxDsl.Interop.Tests;

public class NativeTests
{
    [NLoptFact]
    public void ReturnCodesAreThoseOfTheLibrary()
    {
        Assert.True(NLoptLibrary.Version >= new Version(2, 7));
        foreach (var result in Enum.GetValues<Result>())
        {
            string nativeName = Marshal.PtrToStringUTF8(Native.NameOf(result));
            Assert.Equal(result.ToString(), nativeName.Replace("_", ""), ignoreCase: true);
        }
    }

    // The problem of NLopt's tutorial, whose two constraints both hold with equality at (1/3, 8/27).
    [NLoptTheory]
    [InlineData("LD_SLSQP")]
    [InlineData("LN_COBYLA")]
    public void CallbacksFollowTheLibrarysLayout(string algorithm)
    {
        static double Root(ReadOnlySpan<double> x, Span<double> gradient)
        {
            new[] { 0, 0.5 / Math.Sqrt(x[1]) }.AsSpan(0, gradient.Length).CopyTo(gradient);
            return Math.Sqrt(x[1]);
        }

        static void Cubics(ReadOnlySpan<double> x, Span<double> values, Span<double> gradients)
        {
            values[0] = Math.Pow(2 * x[0], 3) - x[1];
            values[1] = Math.Pow(1 - x[0], 3) - x[1];
            new[] { 24 * x[0] * x[0], -1, -3 * Math.Pow(1 - x[0], 2), -1 }.AsSpan(0, gradients.Length).CopyTo(gradients);
        }

        double[] last = [];
        double Watched(ReadOnlySpan<double> x, Span<double> gradient)
        {
            last = x.ToArray();
            return Root(x, gradient);
        }

        var minimization = new Minimization(algorithm, [-9, 1e-3], [9, 9], Watched)
        {
            Constraints = (2, Cubics),
            StepTolerance = 1e-9,
            MaxEvaluations = 1000,
        };
        minimization.Run([0.5, 2]);
        Assert.Equal(1 / 3.0, last[0], 1e-5);
        Assert.Equal(8 / 27.0, last[1], 1e-5);
    }

    [NLoptFact]
    public void StoppingRulesAndRefusalsAreReported()
    {
        int calls = 0;
        double Bowl(ReadOnlySpan<double> x, Span<double> gradient)
        {
            calls++;
            return Math.Cosh(x[0] - 0.3);
        }

        Assert.Equal(Result.MaxevalReached, new Minimization("LN_COBYLA", [0], [1], Bowl) { MaxEvaluations = 5 }.Run([0.9]).Result);
        Assert.Equal(5, calls);
        var coarse = new Minimization("LN_COBYLA", [0], [1], Bowl) { MaxEvaluations = 500, StepTolerance = 1e-3 };
        Assert.Equal(Result.XtolReached, coarse.Run([0.9]).Result);
        var reversed = new Minimization("LN_COBYLA", [1], [0], Bowl) { MaxEvaluations = 5 };
        Assert.Contains("INVALID_ARGS", Assert.Throws<InvalidOperationException>(() => reversed.Run([0.5])).Message);
        Assert.Throws<NotSupportedException>(() => new Minimization("NONE", [0], [1], Bowl) { MaxEvaluations = 5 }.Run([0.5]));
    }

    [NLoptTheory]
    [InlineData("LD_SLSQP", true)]
    [InlineData("LN_COBYLA", true)]
    [InlineData("GN_ISRES", true)]
    [InlineData("GN_DIRECT", false)]
    [InlineData("GN_CRS2_LM", false)]
    public void AnExceptionStopsTheLibraryAndComesBackUnchanged(string algorithm, bool fromConstraint)
    {
        var thrown = new TimeoutException();
        var calls = 0;
        double Fail()
        {
            calls++;
            throw thrown;
        }

        var run = new Minimization(algorithm, [0], [1], (x, _) => fromConstraint ? x[0] : Fail())
        {
            Constraints = (fromConstraint ? 1 : 0, (_, values, _) => values[0] = Fail()),
            MaxEvaluations = long.MaxValue,
        };
        Assert.Same(thrown, Assert.Throws<TimeoutException>(() => run.Run([0.5])));
        Assert.Equal(1, calls);
    }
}
