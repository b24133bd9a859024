using MinMaxDsl.Benchmarks.Solvers;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>Problems from other people's suites, each with its best known value, a tolerance and a budget of evaluations.</summary>
internal static class OutsideSuite
{
    public static IReadOnlyList<Instance> All { get; } =
    [
        // Semi-infinite programs.
        new("Tangent8", new OneSidedFit(8, isTangent: true), 0.61565322, 1e-5, 5_000_000),
        new("Watson4-3", new OneSidedFit(3, isTangent: false), 0.63506284, 1e-5, 2_000_000),
        new("Watson5", new Watson5(), 4.3011838, 4.3e-5, 2_000_000) { IsCertified = true },
        new("Watson8", new Watson8(), 2.4356435, 2.4e-5, 2_000_000),
        new("MitsosH", new MitsosH(), 0, 1e-5, 10_000_000),
        new("MitsosS", new MitsosS(), -5.0856067, 5.1e-5, 2_000_000) { IsCertified = true },
        new("Entropy", new Entropy(), -5.436563657, 5.4e-5, 5_000_000),
        new("Centring101", new Centring(1), -0.83666003, 1e-5, 2_000_000),
        new("Centring102", new Centring(2), -1.02882693, 1e-5, 100_000_000),

        // Saddles, and their relatives without a saddle point.
        new("Miyagi1-n5-b1", new Miyagi(1, 5, 1), 0, 1e-5, 2_000_000),
        new("Miyagi1-n5-b100", new Miyagi(1, 5, 100), 0, 1e-5, 2_000_000),
        new("Miyagi1-n20-b10", new Miyagi(1, 20, 10), 0, 1e-5, 2_000_000),
        new("Miyagi2-n5-b1", new Miyagi(2, 5, 1), 0, 1e-5, 2_000_000),
        new("Miyagi2-n5-b100", new Miyagi(2, 5, 100), 0, 1e-5, 2_000_000),
        new("Miyagi2-n20-b10", new Miyagi(2, 20, 10), 0, 1e-5, 2_000_000),
        new("Miyagi3-n5-b1", new Miyagi(3, 5, 1), 33.0, 0.00033, 2_000_000),
        new("Miyagi3-n5-b100", new Miyagi(3, 5, 100), 1072.5, 0.011, 2_000_000),
        new("Miyagi3-n20-b10", new Miyagi(3, 20, 10), 510.0, 0.0051, 2_000_000),
        new("Miyagi4-n5-b10", new Miyagi(4, 5, 10), 22.5, 0.00023, 2_000_000),
        new("Miyagi4-n20-b10", new Miyagi(4, 20, 10), 90.0, 0.0009, 2_000_000),
        new("Miyagi5-n5-b1", new Miyagi(5, 5, 1), 0, 1e-5, 2_000_000),
        new("Miyagi5-n5-b100", new Miyagi(5, 5, 100), 0, 1e-5, 2_000_000),
        new("Miyagi5-n20-b10", new Miyagi(5, 20, 10), 0, 1e-5, 2_000_000),
        new("Miyagi6-n5-b1", new Miyagi(6, 5, 1), 0, 1e-5, 2_000_000),
        new("Miyagi6-n5-b100", new Miyagi(6, 5, 100), 0, 1e-5, 2_000_000),
        new("Miyagi6-n20-b10", new Miyagi(6, 20, 10), 0, 1e-5, 2_000_000),
        new("Miyagi7-n5-b10", new Miyagi(7, 5, 10), 0, 1e-5, 2_000_000),
        new("Miyagi7-n20-b1", new Miyagi(7, 20, 1), 0, 1e-5, 5_000_000),
        new("Miyagi7-n20-b100", new Miyagi(7, 20, 100), 0, 1e-5, 5_000_000),
        new("Miyagi8-n5-b10", new Miyagi(8, 5, 10), 0, 1e-5, 2_000_000),
        new("Miyagi8-n20-b1", new Miyagi(8, 20, 1), 0, 1e-5, 2_000_000),
        new("Miyagi8-n20-b100", new Miyagi(8, 20, 100), 0, 1e-5, 2_000_000),
        new("Miyagi9-n5-b100", new Miyagi(9, 5, 100), 7.143293537, 7.1e-5, 2_000_000),
        new("Miyagi9-n20-b100", new Miyagi(9, 20, 100), 7.143293537, 7.1e-5, 2_000_000),
        new("Miyagi11-n5-b1", new Miyagi(11, 5, 1), 0, 1e-5, 2_000_000),
        new("Miyagi11-n5-b100", new Miyagi(11, 5, 100), 0, 1e-5, 2_000_000),
        new("Miyagi11-n20-b10", new Miyagi(11, 20, 10), 0, 1e-5, 2_000_000),

        // The largest of a few functions.
        new("CB2", new Cb2(), 1.9522245, 2e-5, 2_000_000) { IsCertified = true },
        new("Spiral", new Spiral(), 0, 1e-5, 2_000_000) { IsCertified = true },
        new("RosenSuzuki", new RosenSuzuki(), -44, 0.00044, 2_000_000),
        new("Polak2", new Polak2(), 54.59815, 0.00055, 2_000_000),
        new("MaxQuad", new MaxQuad(), -0.8414083, 1e-5, 2_000_000),
        new("Cosh", new Cosh(), 1.5430806, 1.5e-5, 2_000_000) { IsCertified = true },

        // Fits at a few points.
        new("Bard", new Bard(), 0.050816327, 1e-5, 2_000_000),
        new("Davidon2", new Davidon2(), 115.70644, 0.0012, 2_000_000),
        new("Jennrich", new Jennrich(), 4.6933767, 4.7e-5, 2_000_000) { IsCertified = true },
        new("OET6", new Oet6(), 0.0020160753, 2e-6, 2_000_000),
        new("PBC1", new Pbc1(), 0.022340496, 1e-5, 2_000_000),
        new("Filter", new RecursiveFilter(), 0.0061852848, 6.2e-6, 50_000_000),

        // Designs that are built with an error. Sawtooth and Heaviside are best at the edge of a cliff.
        new("Ackley-n3", new Perturbed(Terrain.Ackley, 3), 8.2016832, 0.00082, 5_000_000),
        new("Ackley-n10", new Perturbed(Terrain.Ackley, 10), 5.8017075, 0.01, 4_000_000),
        new("Branke-n2", new Perturbed(Terrain.Branke, 2), 0.425, 0.0001, 2_000_000),
        new("Branke-n5", new Perturbed(Terrain.Branke, 5), 0.35, 0.0001, 20_000_000),
        new("Multipeak1-n2", new Perturbed(Terrain.Multipeak1, 2), -0.61451518, 0.0001, 2_000_000),
        new("Multipeak1-n5", new Perturbed(Terrain.Multipeak1, 5), -0.67290391, 0.0001, 5_000_000),
        new("Multipeak2-n3", new Perturbed(Terrain.Multipeak2, 3), -0.73421106, 0.0001, 2_000_000),
        new("Multipeak2-n30", new Perturbed(Terrain.Multipeak2, 30), -1.2198263, 0.01, 1_000_000),
        new("Rastrigin-n2", new Perturbed(Terrain.Rastrigin, 2), 32.363997, 0.0032, 10_000_000) { IsCertified = true },
        new("Rastrigin-n5", new Perturbed(Terrain.Rastrigin, 5), 41.996283, 0.0042, 20_000_000),
        new("Sawtooth-n3", new Perturbed(Terrain.Sawtooth, 3), 0.31547005, 0.001, 20_000_000),
        new("Heaviside-n2", new Radial(Hill.Heaviside, 2), 0.058284271, 0.001, 20_000_000),
        new("Heaviside-n5", new Radial(Hill.Heaviside, 5), 0.10472136, 0.001, 5_000_000),
        new("Pickelhaube-n2", new Radial(Hill.Pickelhaube, 2), 0.37956325, 0.0001, 2_000_000),
        new("Pickelhaube-n5", new Radial(Hill.Pickelhaube, 5), 0.31068113, 0.0001, 2_000_000),
        new("Volcano-n3", new Radial(Hill.Volcano, 3), 0.224744871, 0.0001, 2_000_000),

        // Machine parts.
        new("Spring", new Spring(), 0.0151088775, 1e-5, 2_000_000) { IsCertified = true },
        new("Reducer", new Reducer(), 3077.4806, 0.031, 2_000_000),

        // Programs without uncertainty. The tolerance of g02 admits its better local optima.
        new("g02", new G02(20), -0.8036191, 0.03, 5_000_000),
        new("g02-10", new G02(10), -0.74731036, 1e-5, 5_000_000),
        new("g03-20", new G03(20), -1, 1e-5, 2_000_000),
        new("g05", new G05(), 5126.4981, 0.051, 2_000_000),
        new("g07", new G07(), 24.3062091, 0.00024, 2_000_000),
        new("g09", new G09(), 680.630057, 0.0068, 2_000_000),
        new("g11", new G11(), 0.75, 1e-5, 2_000_000) { IsCertified = true },
        new("g13", new G13(), 0.05394985, 1e-5, 2_000_000),

        // Control.
        new("PI-robust", new PiTuning(0.2), -0.2259149, 1e-5, 5_000_000),
        new("Reduction3", new Reduction([0.1, 1, 10, 100]), 0.11266934, 1e-5, 2_000_000),
        new("Nehari8", new Nehari(8), 3.076705, 3.1e-5, 2_000_000),

        // Uniform approximation.
        new("Abs10", new Monomials(Curve.Magnitude, 10, 100), 0.027845118, 1e-5, 5_000_000),
        new("Abs20", new Monomials(Curve.Magnitude, 20, 1e6), 0.013986619, 1e-5, 2_000_000),
        new("Power12", new Monomials(Curve.NextPower, 12, 100), 0.000244140625, 2.4e-7, 5_000_000),
        new("Runge12", new Monomials(Curve.Runge, 12, 1e3), 0.044305374, 1e-5, 5_000_000),
        new("Decay2", new Decay(2), 0.00735867, 7.4e-6, 2_000_000),
        new("Decay4", new Decay(4), 8.65224e-05, 8.7e-8, 5_000_000),
        new("SurfaceLog3", new Surface(3, isPower: false), 0.0021958171, 2.2e-6, 5_000_000),
        new("SurfacePow5", new Surface(5, isPower: true), 0.00015496808, 1.5e-7, 10_000_000),

        // Geometry and eigenvalues.
        new("Covering3", new Covering(3), 0.50389111, 1e-5, 200_000_000),
        new("Covering7", new Covering(7), 0.27429189, 1e-5, 20_000_000),
        new("Theta11", new Theta(11), 5.386302912, 5.4e-5, 1_000_000),

        // Many corners of the scenarios nearly tie.
        new("Fir6", new RobustFir(6, 0.02), 0.13599564, 1e-5, 2_000_000),
        new("Fir18", new RobustFir(18, 0.01), 0.016821832, 1e-5, 10_000_000),
        new("Fit4x12", new RobustFit(4, 12), 5.2242544, 5.2e-5, 2_000_000),
        new("Fit6x20", new RobustFit(6, 20), 10.211205, 0.0001, 2_000_000),
        new("Fit10x18", new RobustFit(10, 18), 0.84864334, 1e-5, 10_000_000),
        new("Fit10x22", new RobustFit(10, 22), 1.6050862, 1.6e-5, 10_000_000),
    ];
}
