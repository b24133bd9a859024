using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Catalogues;

public class SpotValueTests
{
    [Theory]
    [InlineData("MWP1", new double[] { 1.25, 3.97 }, new double[] { 2.76, -2.75 }, 104.5841)]
    [InlineData("MWP1", new double[] { -2, 3.74 }, new double[] { -4.95, 3.21 }, 9.513)]
    [InlineData("MWP1", new double[] { 2.97, -0.32 }, new double[] { -1.97, -2.22 }, 48.8747)]
    [InlineData("MWP2", new double[] { -2.45, -0.55 }, new double[] { 0.05, 0.53 }, 79.544875)]
    [InlineData("MWP2", new double[] { 4.96, 2.93 }, new double[] { 1.22, 4.89 }, 122.131774)]
    [InlineData("MWP2", new double[] { -2.85, -3.4 }, new double[] { 1.13, -4.56 }, -25.506175)]
    [InlineData("MWP3", new double[] { -4.64, 0.15 }, new double[] { -0.2, 2.5 }, 1195.724253)]
    [InlineData("MWP3", new double[] { 1.29, 0.14 }, new double[] { -0.02, -1.51 }, -6.9545930231)]
    [InlineData("MWP3", new double[] { -4.88, -3.08 }, new double[] { 1.15, -1.8 }, -1348.998886848)]
    [InlineData("MWP4", new double[] { -1.3, -4.96 }, new double[] { 1.98, -2.07, -1.39 }, 15.09724)]
    [InlineData("MWP4", new double[] { 3.8, 0.1 }, new double[] { 2.08, 0.84, 1.45 }, 12.0937)]
    [InlineData("MWP4", new double[] { -4.09, 0.41 }, new double[] { 0.05, 2.23, -0.83 }, 16.987613)]
    [InlineData("MWP5", new double[] { 0.98, -4.41, -1.12 }, new double[] { -0.35, -0.7, 0.63 }, 57.3517)]
    [InlineData("MWP5", new double[] { -1.21, 4.79, 0.9 }, new double[] { 0.21, 0.28, 0.35 }, 72.0434)]
    [InlineData("MWP5", new double[] { -3.49, -0.6, -2.6 }, new double[] { -0.2, -0.81, 0.94 }, 31.0005)]
    [InlineData("MWP6", new double[] { -2.85, 1.72, -2, 3.74 }, new double[] { 0.65, -1.47, 1.38 }, 42.028841)]
    [InlineData("MWP6", new double[] { 4.45, 4.04, 0.7, -3.55 }, new double[] { -1.23, 1.71, 0.21 }, 196.076972)]
    [InlineData("MWP6", new double[] { -3.19, 3.84, 1.42, 0.7 }, new double[] { -0.49, -0.36, -1.04 }, 102.084783)]
    [InlineData("MWP7", new double[] { -4.62, 3.76, -0.32, 0.48, -1.78 }, new double[] { 1.51, -2.85, -0.77, -2.82, -2.26 }, 7.664336)]
    [InlineData("MWP7", new double[] { 4.67, 1.58, -0.72, 0.24, 3.73 }, new double[] { -0.93, 0.54, 1.1, -0.87, 0.11 }, 89.903019)]
    [InlineData("MWP7", new double[] { 2.65, 4.09, -3.49, 4.33, -4.95 }, new double[] { 1.52, 1.86, -2.18, -0.49, 1.89 }, 289.014248)]
    [InlineData("MWP8", new double[] { 0.14 }, new double[] { 6.28 }, 21.9812)]
    [InlineData("MWP8", new double[] { 7.93 }, new double[] { 5.13 }, 8.568)]
    [InlineData("MWP8", new double[] { 7.26 }, new double[] { 2.26 }, -2.4)]
    [InlineData("MWP9", new double[] { 1.99 }, new double[] { 3.63 }, 3.035)]
    [InlineData("MWP9", new double[] { 1.79 }, new double[] { 3.46 }, 3.012)]
    [InlineData("MWP9", new double[] { 9.48 }, new double[] { 5.73 }, 2.823)]
    [InlineData("MWP10", new double[] { 3.4 }, new double[] { 2.72 }, 0.1444131941328)]
    [InlineData("MWP10", new double[] { 9.52 }, new double[] { 4.44 }, -0.08883723893131)]
    [InlineData("MWP10", new double[] { 9.8 }, new double[] { 5.16 }, -0.09005331901011)]
    [InlineData("MWP11", new double[] { 5.21 }, new double[] { 8.97 }, -0.02861092497008)]
    [InlineData("MWP11", new double[] { 7.43 }, new double[] { 5.81 }, -0.05146042453005)]
    [InlineData("MWP11", new double[] { 4.27 }, new double[] { 8.78 }, -0.04772789235534)]
    [InlineData("MWP12", new double[] { -0.09, 0.92 }, new double[] { 0.69, 4.3 }, 79.831515)]
    [InlineData("MWP12", new double[] { 0.02, 0.95 }, new double[] { 2.51, 8.06 }, 81.158717)]
    [InlineData("MWP12", new double[] { 0.18, 0.72 }, new double[] { 6.3, 9.72 }, 36.238528)]
    [InlineData("MWP13", new double[] { 0.33, 0.59 }, new double[] { 2.03, 0.51 }, 1.429567)]
    [InlineData("MWP13", new double[] { -0.15, 2.66 }, new double[] { 8.4, 1.12 }, -14.2057)]
    [InlineData("MWP13", new double[] { 1.42, 0.92 }, new double[] { 5.95, 6.59 }, 9.10698)]
    [InlineData("Absorber", new double[] { 0.31, 0.96 }, new double[] { 1.16 }, 1.794974360436)]
    [InlineData("Absorber", new double[] { 0.63, 0.64 }, new double[] { 0.46 }, 1.300491464734)]
    [InlineData("Absorber", new double[] { 0.06, 0.41 }, new double[] { 1.91 }, 0.3759612326504)]
    [InlineData("MWP10", new double[] { 0 }, new double[] { 0 }, 0)]
    [InlineData("Absorber", new double[] { 0.5, 0 }, new double[] { 0 }, 1)]
    [InlineData("Absorber", new double[] { 0.5, 0 }, new double[] { 1 }, 5)]
    public void FormulaGivesTheKnownValue(string name, double[] design, double[] scenario, double expected)
    {
        double[] value = new double[1];
        Catalogue.Classic.Single(entry => entry.Name == name).Problem.Evaluate(.., design, scenario, value);
        Assert.Equal(expected, value[0], 1e-11 * (1 + Math.Abs(expected)));
    }

    [Theory]
    [InlineData("GFf1-2", new double[] { 0.24, 4.26 }, new double[] { -4.64, -4.81 }, 100.56389437064014, double.NaN)]
    [InlineData(
        "GFf1-5", new double[] { 1.82, -4.9, -1.94, 4.49, 0.39 }, new double[] { 3.19, 1.62, 1.13, -3.16, 0.76 },
        157.85526853675523, double.NaN)]
    [InlineData("GFf2-2", new double[] { 8.43, 7.77 }, new double[] { 3.95, 6.41 }, 7.599559545377415, double.NaN)]
    [InlineData("GFf2-2+GFc8", new double[] { 8.44, 5.42 }, new double[] { 3.88, 5.48 }, 12.572708021048483, 7.670052940161288)]
    [InlineData(
        "GFf2-5", new double[] { 1.48, 7.13, 8.25, 9.21, 1.23 }, new double[] { 0.92, 9.88, 1.17, 1.77, 5.75 },
        -29.52843514561007, double.NaN)]
    [InlineData(
        "GFf2-5+GFc8", new double[] { 1.25, 0.33, 5.03, 1.23, 1.76 }, new double[] { 8.6, 4.84, 1.84, 6.7, 2.66 },
        47.90664915664109, 69.78219035419022)]
    [InlineData("MWP8+GFc6", new double[] { 1.26 }, new double[] { 8.21 }, 3.683499999999997, 1.6274297588367217)]
    [InlineData("MWP8+GFc7", new double[] { 0.5 }, new double[] { 8.22 }, 9.881599999999995, -0.8832147603883118)]
    [InlineData("MWP9+GFc6", new double[] { 9.24 }, new double[] { 0.66 }, 1.3499999999999999, 11.889991019723194)]
    [InlineData("MWP9+GFc7", new double[] { 4.67 }, new double[] { 8.25 }, 3.109, -0.5972186275488746)]
    [InlineData("MWP10+GFc1", new double[] { 2.7 }, new double[] { 8.23 }, 0.07896553080225303, -9.120000000000001)]
    [InlineData("MWP10+GFc2", new double[] { 9.75 }, new double[] { 9.875 }, -0.008984108147706423, 0.0)]
    [InlineData("MWP10+GFc1q", new double[] { 7.76 }, new double[] { 8.98 }, -0.07912628646917905, -0.809999999999998)]
    [InlineData("MWP10+GFc2q", new double[] { 9.75 }, new double[] { 9.875 }, -0.008984108147706423, 2.075)]
    [InlineData("MWP10+GFc3", new double[] { 7.41 }, new double[] { 1.45 }, -0.04206172237918406, 1.0)]
    [InlineData("MWP10+GFc4", new double[] { 5.02 }, new double[] { 3.67 }, 0.15690744349098226, 53.35846918361709)]
    [InlineData("MWP10+GFc5", new double[] { 1.62 }, new double[] { 3.81 }, -0.19669553448238009, 83.42625948326747)]
    [InlineData("MWP10+GFc6", new double[] { 9.75 }, new double[] { 8.86 }, 0.05898392534795812, 2.9764189002645267)]
    [InlineData("MWP10+GFc7", new double[] { 2.84 }, new double[] { 5.27 }, -0.10908508420325998, -0.6964184135017477)]
    [InlineData("MWP11+GFc6", new double[] { 3.56 }, new double[] { 0.76 }, -0.06438605410791026, 4.885106158664808)]
    [InlineData("MWP11+GFc7", new double[] { 1.22 }, new double[] { 0.14 }, 0.02993549201653206, -0.5055934797195148)]
    [InlineData("GFf1-2+GFc1", new double[] { -2.16, 1.26 }, new double[] { 3.86, -4.02 }, 51.28745033487151, -11.350000000000001)]
    [InlineData("GFf1-2+GFc2", new double[] { 4.87, 4.87 }, new double[] { 4.995, 4.995 }, 98.6527766741116, 9.44)]
    [InlineData("GFf1-2+GFc1q", new double[] { 0.8, 0.78 }, new double[] { 0.31, 2.41 }, 49.31314169226022, -0.8699999999999986)]
    [InlineData("GFf1-2+GFc2q", new double[] { 4.87, 4.87 }, new double[] { 4.995, 4.995 }, 98.6527766741116, 14.56)]
    [InlineData("GFf1-2+GFc3", new double[] { -0.15, -1.58 }, new double[] { -2.47, 2.01 }, 50.387719500518074, 1.0)]
    [InlineData("GFf1-2+GFc4", new double[] { 2.42, -1.65 }, new double[] { 3.49, -1.17 }, 76.93154986662893, 171.53884959988676)]
    [InlineData("GFf1-2+GFc5", new double[] { 3.07, -3.66 }, new double[] { -2.64, 0.77 }, 66.8139049869736, 101.85792276522994)]
    [InlineData("GFf1-2+GFc6", new double[] { -4.13, -4.22 }, new double[] { 1.33, 2.8 }, 72.48228259212352, 8.800663901340371)]
    [InlineData("GFf1-2+GFc7", new double[] { 2.09, 2.07 }, new double[] { 3.49, 0.38 }, 55.75590377881646, -0.4374281596046098)]
    [InlineData("Infeasible", new double[] { 1.97, 5.73 }, new double[] { 2.8, 2.42 }, -1.7825999999999986, 17.57610000000001)]
    [InlineData("ConcaveFront", new double[] { 0.91, 0.99 }, new double[] { 0.85, 0.17 }, 4.876500000000001, 0.07749999999999985)]
    [InlineData("BrokenFront", new double[] { 4.1 }, new double[] { 4.98 }, 38.59908304310572, 10.08)]
    public void ObjectiveAndConstraintGiveTheKnownValues(
        string name, double[] design, double[] scenario, double objective, double constraint)
    {
        var problem = Catalogue.All.Single(entry => entry.Name == name).Problem;
        double[] expected = double.IsNaN(constraint) ? [objective] : [objective, constraint];
        double[] values = new double[problem.Info.OutputCount];
        problem.Evaluate(.., design, scenario, values);
        Assert.Equal(expected, values, (a, b) => Math.Abs(a - b) <= 1e-10 * (1 + Math.Abs(a)));
    }
}
