using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Finds the distinct minima of a program: samples it, searches each basin, and tries to beat the best by other means.</summary>
internal sealed class Multistart(MinimaxProgram program, SearchEffort effort, Rng rng)
{
    // All are empirical. First the trust radii at which local searches start: from the sample, from a point that a global method
    // found, from one that pattern search has refined, and from another discrete choice.
    private const double MinStartRadius = 1e-3;
    private const double RadiusAfterGlobalSearch = 0.01;
    private const double RadiusAfterPatternSearch = 1e-4;
    private const double NeighborRadius = 0.1;

    // In multiples of the program's precision: the improvement that counts, and the gap between minima at different levels.
    private const double SignificantImprovement = 10;
    private const double LevelGap = 1e6;

    // How far from a minimum towards the best one to look for a hill, as a fraction of the way.
    private const double HillProbe = 0.19;

    private const int MaxScanRounds = 4;
    private const int MaxNeighborRounds = 10;
    private const int NeighborsPerStart = 2;
    private const int ThoroughPatternSearches = 3;

    // The runs of CMA-ES, which end when enough in a row have come back to within a distance of the best point.
    // A generation takes time cubic in the dimension.
    private const int CmaEsGenerations = 100;
    private const int CmaEsPopulationPerAxis = 20;
    private const double CmaEsSigma = 0.25;
    private const int MaxCmaEsDimension = 128;
    private const int ReturnsToStop = 2;
    private const double ReturnDistance = 10 * LocalSearch.SameBasinDistance;

    // Best first.
    private List<Iterate> minima = [];

    private int Dimension => program.Space.Dimension;

    private double MinImprovement => SignificantImprovement * program.Precision;

    /// <summary>The distinct minima found from a fresh sample and some known points, best first.</summary>
    public List<Iterate> Run(List<Iterate> known)
    {
        var sampler = new Sampler(program.Space, effort.Samples, rng);
        var clustering = new NearestBetterClustering(Dimension, effort);
        var batch = program.Workspace.Batch;
        while (sampler.NextBatch(batch))
        {
            if (!sampler.IsExhaustive)
            {
                program.Repair(batch);
            }

            program.EvaluateScores(batch);
            clustering.Add(batch);
        }

        return sampler.IsExhaustive ? clustering.SelectStarts(effort.LocalStarts) : RunFromSample(clustering, known);
    }

    /// <summary>The same, from a sample that has already been taken.</summary>
    public List<Iterate> RunFromSample(NearestBetterClustering clustering, List<Iterate> known)
    {
        var starts = clustering.SelectStarts(effort.LocalStarts);
        if (starts is [{ Score.Objective: double.NegativeInfinity }, ..])
        {
            return [starts[0]];
        }

        // Starting with steps about as long as the sample's spacing keeps each search in its own basin.
        double radius = Math.Clamp(Math.Pow(effort.Samples, -1.0 / Dimension), MinStartRadius, effort.MaxStartRadius);
        minima = LocalSearch.Distinct(LocalSearch.Run(program, [.. known, .. starts], new(radius)));
        if (Dimension > 1)
        {
            SearchGlobally();
        }

        if (effort.DeGenerations > 0)
        {
            SearchEveryDiscreteChoice();
        }

        for (int round = 0; round < MaxNeighborRounds; round++)
        {
            if (program.IsExhausted || !SearchDiscreteNeighbors())
            {
                break;
            }
        }

        RefineByPatternSearch();
        return minima;
    }

    private void SearchGlobally()
    {
        // When most starts settle on a level of their own, far more basins remain unseen.
        bool affordsCmaEs = effort.CmaEsEvaluations > 0 && Dimension <= MaxCmaEsDimension;
        bool isHighlyMultimodal = affordsCmaEs && CountLevels() > effort.LocalStarts / 2;
        if (effort.ScanPoints > 0)
        {
            ScanCoordinates();
        }

        if (effort.DeGenerations > 0)
        {
            var evolved = DifferentialEvolution.Run(program, minima, effort.DeGenerations, rng);
            TryImprove(evolved, MinImprovement, RadiusAfterGlobalSearch);
        }

        if (isHighlyMultimodal)
        {
            RestartCmaEs();
        }
    }

    // The number of minima with different values. One with no hill between it and the best merely stalled, and does not count.
    private int CountLevels()
    {
        List<Iterate> others = [];
        for (int i = 1; i < minima.Count; i++)
        {
            if (minima[i].Score.IsFeasible && minima[i - 1].Score.Beats(minima[i].Score, LevelGap * program.Precision))
            {
                others.Add(minima[i]);
            }
        }

        var probes = others.ConvertAll(ProbeTowardsBest);
        if (probes.Count > 0)
        {
            program.Evaluate(probes);
        }

        return 1 + others.Where((other, i) => other.Score.Beats(probes[i].Score)).Count();
    }

    private Iterate ProbeTowardsBest(Iterate minimum)
    {
        var axes = program.Space.Axes;
        double[] best = minima[0].Point;
        return new([.. minimum.Point.Select((x, j) => axes[j].Snap(x + (HillProbe * (best[j] - x))))]);
    }

    private void ScanCoordinates()
    {
        for (int round = 0; round < MaxScanRounds; round++)
        {
            if (program.IsExhausted)
            {
                return;
            }

            var scanned = CoordinateScan.Run(program, minima[0], effort.ScanPoints, rng);
            if (!TryImprove(scanned, MinImprovement, RadiusAfterGlobalSearch))
            {
                return;
            }
        }
    }

    // Restarts with ever larger populations (Auger and Hansen 2005).
    private void RestartCmaEs()
    {
        double evaluationsLeft = effort.CmaEsEvaluations;
        int population = CmaEsPopulationPerAxis * Dimension;
        int returnsInARow = 0;
        while (returnsInARow < ReturnsToStop && evaluationsLeft >= CmaEsGenerations * population)
        {
            var evolved = new CmaEs(program, population, rng).Run(minima[0], CmaEsSigma, CmaEsGenerations);
            var minimum = MinimizeLocally(evolved, RadiusAfterGlobalSearch);
            bool hasReturned = Vectors.MaxNormDistance(minimum.Point, minima[0].Point) < ReturnDistance;
            returnsInARow = hasReturned ? returnsInARow + 1 : 0;
            minima = LocalSearch.Distinct([.. minima, minimum]);
            evaluationsLeft -= CmaEsGenerations * population;
            population += population / 2;
        }
    }

    // A switch that turns a variable off misleads the model of a step, so where the choices are few each gets a search of its own.
    private void SearchEveryDiscreteChoice()
    {
        var space = program.Space;
        double choices = space.Axes.Where(axis => axis.IsDiscrete).Aggregate(1.0, (product, axis) => product * axis.Count);
        if (!space.HasContinuous || !space.HasDiscrete || choices > NeighborsPerStart * effort.LocalStarts)
        {
            return;
        }

        List<double[]> points = [minima[0].Point];
        foreach (var (j, axis) in space.Axes.Index().Where(entry => entry.Item.IsDiscrete))
        {
            var values = Enumerable.Range(0, (int)axis.Count).Select(cell => axis.Snap(axis.CellCentre(cell)));
            points = [.. points.SelectMany(_ => values, double[] (point, x) => [.. point[..j], x, .. point[(j + 1)..]])];
        }

        var found = LocalSearch.Run(program, points.ConvertAll(point => new Iterate(point)), new(NeighborRadius, HoldsDiscrete: true));
        minima = LocalSearch.Distinct([.. minima, .. found]);
    }

    // A different discrete choice, or piece of a union, can only be judged once the continuous axes have adapted to it.
    private bool SearchDiscreteNeighbors()
    {
        var best = minima[0];
        var moves = program.Space.HasContinuous ? DiscreteMoves(best.Point) : [];
        DropAtRandom(moves, kept: NeighborsPerStart * effort.LocalStarts);
        var starts = moves.ConvertAll(move => new Iterate([.. best.Point[..move.Axis], move.To, .. best.Point[(move.Axis + 1)..]]));
        var found = LocalSearch.Run(program, starts, new(NeighborRadius, HoldsDiscrete: true));
        minima = LocalSearch.Distinct([.. minima, .. found]);
        return minima[0].Score.Beats(best.Score, MinImprovement);
    }

    // Closing each gap would take quadratic time, so in a long list the last move fills it.
    private void DropAtRandom(List<(int Axis, double To)> moves, int kept)
    {
        const int LongList = 1024;
        while (moves.Count > kept)
        {
            int dropped = rng.Next(moves.Count);
            if (moves.Count > LongList)
            {
                moves[dropped] = moves[^1];
                dropped = moves.Count - 1;
            }

            moves.RemoveAt(dropped);
        }
    }

    private List<(int Axis, double To)> DiscreteMoves(double[] point)
    {
        List<(int, double)> moves = [];
        for (int j = 0; j < point.Length; j++)
        {
            var axis = program.Space.Axes[j];
            if (!axis.IsDiscrete)
            {
                for (int piece = 0; piece < axis.Pieces; piece++)
                {
                    var (from, to) = axis.PieceBounds(piece);
                    Add(j, Math.Clamp(point[j], from, to));
                }
            }
            else if (axis.IsUnordered)
            {
                for (int cell = 0; cell < axis.Count; cell++)
                {
                    Add(j, axis.Snap(axis.CellCentre(cell)));
                }
            }
            else
            {
                for (int cells = -1; cells <= 1; cells++)
                {
                    Add(j, axis.Snap(point[j] + (cells * axis.CellWidth)));
                }
            }
        }

        return moves;

        void Add(int j, double x)
        {
            if (x != point[j])
            {
                moves.Add((j, x));
            }
        }
    }

    private void RefineByPatternSearch()
    {
        int count = effort.DeGenerations > 0 ? ThoroughPatternSearches : 1;
        foreach (var minimum in minima.GetRange(0, Math.Min(minima.Count, count)))
        {
            if (minimum.IsNonsmooth || program.Space.HasDiscrete)
            {
                TryImprove(PatternSearch.Run(program, minimum, rng, effort.MaxPatternRounds), tolerance: 0, RadiusAfterPatternSearch);
            }
        }
    }

    // If a point beats the best so far, adds the minimum that it leads to.
    private bool TryImprove(Iterate candidate, double tolerance, double radius)
    {
        if (!candidate.Score.Beats(minima[0].Score, tolerance))
        {
            return false;
        }

        minima = LocalSearch.Distinct([MinimizeLocally(candidate, radius), .. minima]);
        return true;
    }

    private Iterate MinimizeLocally(Iterate start, double radius) => LocalSearch.Run(program, [new(start.Point)], new(radius))[0];
}
