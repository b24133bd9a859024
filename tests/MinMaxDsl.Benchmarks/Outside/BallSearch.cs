using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>
/// The audit of <see cref="Perturbed"/>: the worst error in a ball, for a cost that is a total of one term for each coordinate and of the
/// squared length. Dynamic programming shares the squared radius among the coordinates, and pairs of them then trade what is left.
/// </summary>
internal sealed class BallSearch(double[] design, double radius, Func<double, double> term, Func<double, double, double> total)
{
    // The parts that the squared radius is cut into, and the sweeps over all pairs at one length of step. Both are empirical.
    private const int Levels = 900;
    private const int MaxSweeps = 6;

    // A smaller gain is rounding.
    private const double LeastGain = 1e-13;

    private readonly double[] error = new double[design.Length];
    private double terms, squares, room;

    /// <summary>An error within the ball. The first stage maximises the terms plus <paramref name="pull"/> times the squares.</summary>
    public double[] WorstError(double pull)
    {
        Share(z => term(z) + pull * Square(z));
        terms = design.Zip(error, (x, u) => term(x + u)).Sum();
        squares = design.Zip(error, (x, u) => Square(x + u)).Sum();
        room = Square(radius) * (1 - 1e-13) - error.Sum(Square);
        for (double step = radius / 30; step > 1e-10 * radius; step /= 2)
        {
            int sweeps = 0;
            while (sweeps < MaxSweeps && Sweep(step))
            {
                sweeps++;
            }
        }

        return SquaredNorm(error, radius) <= 1 ? [.. error] : throw new InvalidOperationException("The audit left the ball.");
    }

    // Gives one more coordinate its part of each number of levels, and returns those parts.
    private static int[] Include(double[] gains, double[] best)
    {
        int[] parts = new int[Levels + 1];
        for (int levels = Levels; levels >= 0; levels--)
        {
            double top = double.NegativeInfinity;
            for (int part = 0; part <= levels; part++)
            {
                if (best[levels - part] + gains[part] > top)
                {
                    (top, parts[levels]) = (best[levels - part] + gains[part], part);
                }
            }

            best[levels] = top;
        }

        return parts;
    }

    private void Share(Func<double, double> gain)
    {
        double Move(double x, int level)
        {
            double length = radius * Math.Sqrt((double)level / Levels) * (1 - 1e-12);
            return gain(x + length) >= gain(x - length) ? length : -length;
        }

        double[] best = new double[Levels + 1];
        double[] Gains(double x) => [.. Enumerable.Range(0, Levels + 1).Select(level => gain(x + Move(x, level)))];
        int[][] parts = Array.ConvertAll(design, x => Include(Gains(x), best));
        int left = Levels;
        for (int i = design.Length - 1; i >= 0; i--)
        {
            error[i] = Move(design[i], parts[i][left]);
            left -= parts[i][left];
        }
    }

    private bool Sweep(double step)
    {
        bool hasGained = false;
        for (int i = 0; i < design.Length; i++)
        {
            foreach (int j in Enumerable.Range(0, design.Length).Where(other => other != i))
            {
                hasGained |= Trade(i, j, step, takesRest: true);
                hasGained |= Trade(i, j, -step, takesRest: true);
                hasGained |= Trade(i, j, step, takesRest: false);
                hasGained |= Trade(i, j, -step, takesRest: false);
            }
        }

        return hasGained;
    }

    // Moves coordinate i by a step, if that raises the cost. Coordinate j either takes all the rest of the radius or stays.
    private bool Trade(int i, int j, double step, bool takesRest)
    {
        double first = error[i] + step;
        double rest = room + Square(error[i]) + Square(error[j]) - first * first;
        if (rest < (takesRest ? 0 : Square(error[j])))
        {
            return false;
        }

        double second = takesRest ? Math.CopySign(Math.Sqrt(rest), error[j]) : error[j];
        double Moved(double sum, Func<double, double> part)
            => sum + part(design[i] + first) + part(design[j] + second) - part(design[i] + error[i]) - part(design[j] + error[j]);
        double newTerms = Moved(terms, term), newSquares = Moved(squares, Square);
        bool isGain = total(newTerms, newSquares) > total(terms, squares) + LeastGain;
        if (isGain)
        {
            (terms, squares, room) = (newTerms, newSquares, rest - second * second);
            (error[i], error[j]) = (first, second);
        }

        return isGain;
    }
}
