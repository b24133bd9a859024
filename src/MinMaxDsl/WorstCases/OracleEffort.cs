using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>How hard each kind of search over the scenarios tries, by their dimension. All figures are empirical.</summary>
internal static class OracleEffort
{
    private const int ManyDimensions = 20;

    // The criteria times the dimension up to which a wide method gets the full effort.
    private const double FullEffortWork = 2048;

    /// <summary>The size of a sample that must find nothing before a claim is made. Vector code is cheap enough for more.</summary>
    public static int LargestSample(ProblemInfo info) => info.IsVectorized ? 32768 : 16384;

    /// <summary>A routine search. Its strength starts at 1, and doubles each time that verification finds a missed maximum.</summary>
    public static SearchEffort Routine(int dimension, int strength)
    {
        bool usesEvolution = strength > 4;
        return new(
            Samples: Math.Min(32 * dimension, 256) * strength,
            LocalStarts: (dimension == 1 ? 4 : 3) * Math.Min(strength, 8),
            ScanPoints: Math.Min(8 * strength, 64),
            DeGenerations: usesEvolution ? 20 : 0,
            CmaEsEvaluations: usesEvolution ? 5000 * dimension : 0);
    }

    public static SearchEffort Thorough(int dimension, ProblemInfo info)
    {
        // A sample finds little in many dimensions, and covers one dimension densely with fewer points.
        bool halvesSample = dimension > ManyDimensions || (dimension == 1 && !info.IsVectorized);
        return new(
            Samples: halvesSample ? LargestSample(info) / 2 : LargestSample(info),
            LocalStarts: dimension > ManyDimensions ? 12 : 32,
            ScanPoints: 128,
            DeGenerations: 50,
            CmaEsEvaluations: 20_000 * dimension)
        {
            MaxEnumerated = DiscreteScan.MaxValues,
        };
    }

    /// <summary>Thins a search of a wide method, since the search for each criterion computes all the others too.</summary>
    public static SearchEffort ForWidth(SearchEffort effort, OutputGroup group, int dimension)
        => group.IsWide ? effort.Thinned(FullEffortWork / group.Criteria.Length / dimension) : effort;

    /// <summary>A search for one of a front's many points. Scans come early, since they find the best of many maxima cheaply.</summary>
    public static SearchEffort ForFront(int dimension, double strength) => new(
        Samples: (int)((dimension == 1 ? 48 : Math.Min(12 * dimension, 96)) * strength),
        LocalStarts: (int)Math.Sqrt(strength) + (dimension == 1 ? 2 : 1),
        ScanPoints: (int)Math.Min(16 * Math.Sqrt(strength), 128),
        DeGenerations: strength >= 32 ? 20 : 0);

    /// <summary>A search for any scenario that meets the assumptions.</summary>
    public static SearchEffort ForInteriorPoint(bool isThorough) => isThorough
        ? new(Samples: 16384, LocalStarts: 32, ScanPoints: 64, DeGenerations: 100)
        : new(Samples: 64, LocalStarts: 2, ScanPoints: 0, DeGenerations: 0);
}
