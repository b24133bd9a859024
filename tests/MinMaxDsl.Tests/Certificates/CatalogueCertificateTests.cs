using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Certificates;

public class CatalogueCertificateTests
{
    public static TheoryData<string> Closable =>
    [
        "MWP1", "MWP2", "MWP3", "MWP4", "MWP5", "MWP8", "MWP9", "MWP10", "MWP11", "MWP12", "MWP13",
        "Absorber", "Watson", "ScaledWatson", "Oscillating", "Disc", "Chips", "Spike", "Sliver",
    ];

    // The largest instances of a family only take longer.
    public static TheoryData<string> Small
        => [.. Catalogue.All.Where(entry => entry.Problem.Info.DesignCount <= 6).Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(Closable))]
    public void TheGapClosesAroundTheReference(string name)
    {
        var entry = Catalogue.All.Single(each => each.Name == name);
        var certificate = entry.Problem.Certify(entry.Problem.Solve(), new() { TimeLimit = Timeout.InfiniteTimeSpan, MaxBoxes = 100_000 });
        Assert.Equal(CertificateStatus.Optimal, certificate.Status);
        Assert.True(certificate.IsFeasibilityProven);
        Assert.InRange(certificate.Upper - certificate.Lower, 0, 1e-6 * Math.Max(5, Math.Abs(entry.WorstCase)));
        Assert.Empty(certificate.MissedWorstCases);
        Assert.Null(certificate.BetterDesign);
        AssertEncloses(certificate, entry);
    }

    [Theory]
    [MemberData(nameof(Small))]
    public void BoundsFromABadDesignAndFewBoxesAreStillValid(string name)
    {
        var entry = Catalogue.All.Single(each => each.Name == name);
        var info = entry.Problem.Info;
        double[] lower = [.. info.DesignDomains.Select(domain => domain.Lower)];
        var corner = entry.Problem.Assess(lower, new() { MaxEvaluations = 3 * info.OutputCount });
        AssertEncloses(entry.Problem.Certify(corner, new() { MaxBoxes = 300, TimeLimit = TimeSpan.FromSeconds(0.4) }), entry);
    }

    private static void AssertEncloses(Certificate certificate, Benchmark entry)
    {
        double room = (1e-7 * Math.Abs(entry.WorstCase)) + 1e-9;
        Assert.True(certificate.Lower <= certificate.Upper);
        bool encloses = certificate.Lower <= entry.WorstCase + room && certificate.Upper >= entry.WorstCase - room;
        Assert.True(entry.Relaxation > 0 ? !certificate.IsFeasibilityProven : encloses, certificate.ToString());
    }
}
