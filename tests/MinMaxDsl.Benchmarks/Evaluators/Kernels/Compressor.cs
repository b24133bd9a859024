namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>The power per unit of pressure ratio of a twelve-stage compressor, written out in 200 statements.</summary>
/// <remarks>The C and NumPy versions are made from this text: keep each statement of <see cref="Value"/> a one-line declaration.</remarks>
internal static class Compressor
{
    public static double Value(double speed, double area, double flow, double temperature, double pressure, double clearance)
    {
        double inlet = 0.00348 * pressure / temperature;
        double flux = flow / (area * inlet);
        double t0 = temperature;
        double p0 = pressure;
        double blade = 250 + 60 * speed;

        double density1 = p0 / (287 * t0);
        double axial1 = flux * inlet / (density1 * 1.000);
        double phi1 = axial1 / blade;
        double incidence1 = phi1 - 0.520;
        double psi1 = 0.360 - 0.210 * incidence1;
        double relative1 = axial1 * axial1 + 0.450 * blade * blade;
        double mach1 = relative1 / (401.8 * t0);
        double profile1 = 0.040 + 0.30 * incidence1 * incidence1;
        double shock1 = 0.030 * mach1 * mach1;
        double leakage1 = clearance * 1.50 * psi1;
        double efficiency1 = 1 - profile1 - shock1 - leakage1;
        double rise1 = psi1 * blade * blade * 9.9502e-4;
        double tau1 = 1 + efficiency1 * rise1 / t0;
        double ratio1 = tau1 * tau1 * tau1 * Math.Sqrt(tau1);
        double t1 = t0 + rise1;
        double p1 = p0 * ratio1;

        double density2 = p1 / (287 * t1);
        double axial2 = flux * inlet / (density2 * 0.870);
        double phi2 = axial2 / blade;
        double incidence2 = phi2 - 0.512;
        double psi2 = 0.356 - 0.215 * incidence2;
        double relative2 = axial2 * axial2 + 0.454 * blade * blade;
        double mach2 = relative2 / (401.8 * t1);
        double profile2 = 0.041 + 0.31 * incidence2 * incidence2;
        double shock2 = 0.029 * mach2 * mach2;
        double leakage2 = clearance * 1.62 * psi2;
        double efficiency2 = 1 - profile2 - shock2 - leakage2;
        double rise2 = psi2 * blade * blade * 9.9206e-4;
        double tau2 = 1 + efficiency2 * rise2 / t1;
        double ratio2 = tau2 * tau2 * tau2 * Math.Sqrt(tau2);
        double t2 = t1 + rise2;
        double p2 = p1 * ratio2;

        double density3 = p2 / (287 * t2);
        double axial3 = flux * inlet / (density3 * 0.757);
        double phi3 = axial3 / blade;
        double incidence3 = phi3 - 0.504;
        double psi3 = 0.352 - 0.220 * incidence3;
        double relative3 = axial3 * axial3 + 0.458 * blade * blade;
        double mach3 = relative3 / (401.8 * t2);
        double profile3 = 0.042 + 0.32 * incidence3 * incidence3;
        double shock3 = 0.028 * mach3 * mach3;
        double leakage3 = clearance * 1.74 * psi3;
        double efficiency3 = 1 - profile3 - shock3 - leakage3;
        double rise3 = psi3 * blade * blade * 9.8912e-4;
        double tau3 = 1 + efficiency3 * rise3 / t2;
        double ratio3 = tau3 * tau3 * tau3 * Math.Sqrt(tau3);
        double t3 = t2 + rise3;
        double p3 = p2 * ratio3;

        double density4 = p3 / (287 * t3);
        double axial4 = flux * inlet / (density4 * 0.659);
        double phi4 = axial4 / blade;
        double incidence4 = phi4 - 0.496;
        double psi4 = 0.348 - 0.225 * incidence4;
        double relative4 = axial4 * axial4 + 0.462 * blade * blade;
        double mach4 = relative4 / (401.8 * t3);
        double profile4 = 0.043 + 0.33 * incidence4 * incidence4;
        double shock4 = 0.027 * mach4 * mach4;
        double leakage4 = clearance * 1.86 * psi4;
        double efficiency4 = 1 - profile4 - shock4 - leakage4;
        double rise4 = psi4 * blade * blade * 9.8619e-4;
        double tau4 = 1 + efficiency4 * rise4 / t3;
        double ratio4 = tau4 * tau4 * tau4 * Math.Sqrt(tau4);
        double t4 = t3 + rise4;
        double p4 = p3 * ratio4;

        double density5 = p4 / (287 * t4);
        double axial5 = flux * inlet / (density5 * 0.573);
        double phi5 = axial5 / blade;
        double incidence5 = phi5 - 0.488;
        double psi5 = 0.344 - 0.230 * incidence5;
        double relative5 = axial5 * axial5 + 0.466 * blade * blade;
        double mach5 = relative5 / (401.8 * t4);
        double profile5 = 0.044 + 0.34 * incidence5 * incidence5;
        double shock5 = 0.026 * mach5 * mach5;
        double leakage5 = clearance * 1.98 * psi5;
        double efficiency5 = 1 - profile5 - shock5 - leakage5;
        double rise5 = psi5 * blade * blade * 9.8328e-4;
        double tau5 = 1 + efficiency5 * rise5 / t4;
        double ratio5 = tau5 * tau5 * tau5 * Math.Sqrt(tau5);
        double t5 = t4 + rise5;
        double p5 = p4 * ratio5;

        double density6 = p5 / (287 * t5);
        double axial6 = flux * inlet / (density6 * 0.498);
        double phi6 = axial6 / blade;
        double incidence6 = phi6 - 0.480;
        double psi6 = 0.340 - 0.235 * incidence6;
        double relative6 = axial6 * axial6 + 0.470 * blade * blade;
        double mach6 = relative6 / (401.8 * t5);
        double profile6 = 0.045 + 0.35 * incidence6 * incidence6;
        double shock6 = 0.025 * mach6 * mach6;
        double leakage6 = clearance * 2.10 * psi6;
        double efficiency6 = 1 - profile6 - shock6 - leakage6;
        double rise6 = psi6 * blade * blade * 9.8039e-4;
        double tau6 = 1 + efficiency6 * rise6 / t5;
        double ratio6 = tau6 * tau6 * tau6 * Math.Sqrt(tau6);
        double t6 = t5 + rise6;
        double p6 = p5 * ratio6;

        double density7 = p6 / (287 * t6);
        double axial7 = flux * inlet / (density7 * 0.434);
        double phi7 = axial7 / blade;
        double incidence7 = phi7 - 0.472;
        double psi7 = 0.336 - 0.240 * incidence7;
        double relative7 = axial7 * axial7 + 0.474 * blade * blade;
        double mach7 = relative7 / (401.8 * t6);
        double profile7 = 0.046 + 0.36 * incidence7 * incidence7;
        double shock7 = 0.024 * mach7 * mach7;
        double leakage7 = clearance * 2.22 * psi7;
        double efficiency7 = 1 - profile7 - shock7 - leakage7;
        double rise7 = psi7 * blade * blade * 9.7752e-4;
        double tau7 = 1 + efficiency7 * rise7 / t6;
        double ratio7 = tau7 * tau7 * tau7 * Math.Sqrt(tau7);
        double t7 = t6 + rise7;
        double p7 = p6 * ratio7;

        double density8 = p7 / (287 * t7);
        double axial8 = flux * inlet / (density8 * 0.377);
        double phi8 = axial8 / blade;
        double incidence8 = phi8 - 0.464;
        double psi8 = 0.332 - 0.245 * incidence8;
        double relative8 = axial8 * axial8 + 0.478 * blade * blade;
        double mach8 = relative8 / (401.8 * t7);
        double profile8 = 0.047 + 0.37 * incidence8 * incidence8;
        double shock8 = 0.023 * mach8 * mach8;
        double leakage8 = clearance * 2.34 * psi8;
        double efficiency8 = 1 - profile8 - shock8 - leakage8;
        double rise8 = psi8 * blade * blade * 9.7466e-4;
        double tau8 = 1 + efficiency8 * rise8 / t7;
        double ratio8 = tau8 * tau8 * tau8 * Math.Sqrt(tau8);
        double t8 = t7 + rise8;
        double p8 = p7 * ratio8;

        double density9 = p8 / (287 * t8);
        double axial9 = flux * inlet / (density9 * 0.328);
        double phi9 = axial9 / blade;
        double incidence9 = phi9 - 0.456;
        double psi9 = 0.328 - 0.250 * incidence9;
        double relative9 = axial9 * axial9 + 0.482 * blade * blade;
        double mach9 = relative9 / (401.8 * t8);
        double profile9 = 0.048 + 0.38 * incidence9 * incidence9;
        double shock9 = 0.022 * mach9 * mach9;
        double leakage9 = clearance * 2.46 * psi9;
        double efficiency9 = 1 - profile9 - shock9 - leakage9;
        double rise9 = psi9 * blade * blade * 9.7182e-4;
        double tau9 = 1 + efficiency9 * rise9 / t8;
        double ratio9 = tau9 * tau9 * tau9 * Math.Sqrt(tau9);
        double t9 = t8 + rise9;
        double p9 = p8 * ratio9;

        double density10 = p9 / (287 * t9);
        double axial10 = flux * inlet / (density10 * 0.286);
        double phi10 = axial10 / blade;
        double incidence10 = phi10 - 0.448;
        double psi10 = 0.324 - 0.255 * incidence10;
        double relative10 = axial10 * axial10 + 0.486 * blade * blade;
        double mach10 = relative10 / (401.8 * t9);
        double profile10 = 0.049 + 0.39 * incidence10 * incidence10;
        double shock10 = 0.021 * mach10 * mach10;
        double leakage10 = clearance * 2.58 * psi10;
        double efficiency10 = 1 - profile10 - shock10 - leakage10;
        double rise10 = psi10 * blade * blade * 9.6899e-4;
        double tau10 = 1 + efficiency10 * rise10 / t9;
        double ratio10 = tau10 * tau10 * tau10 * Math.Sqrt(tau10);
        double t10 = t9 + rise10;
        double p10 = p9 * ratio10;

        double density11 = p10 / (287 * t10);
        double axial11 = flux * inlet / (density11 * 0.248);
        double phi11 = axial11 / blade;
        double incidence11 = phi11 - 0.440;
        double psi11 = 0.320 - 0.260 * incidence11;
        double relative11 = axial11 * axial11 + 0.490 * blade * blade;
        double mach11 = relative11 / (401.8 * t10);
        double profile11 = 0.050 + 0.40 * incidence11 * incidence11;
        double shock11 = 0.020 * mach11 * mach11;
        double leakage11 = clearance * 2.70 * psi11;
        double efficiency11 = 1 - profile11 - shock11 - leakage11;
        double rise11 = psi11 * blade * blade * 9.6618e-4;
        double tau11 = 1 + efficiency11 * rise11 / t10;
        double ratio11 = tau11 * tau11 * tau11 * Math.Sqrt(tau11);
        double t11 = t10 + rise11;
        double p11 = p10 * ratio11;

        double density12 = p11 / (287 * t11);
        double axial12 = flux * inlet / (density12 * 0.216);
        double phi12 = axial12 / blade;
        double incidence12 = phi12 - 0.432;
        double psi12 = 0.316 - 0.265 * incidence12;
        double relative12 = axial12 * axial12 + 0.494 * blade * blade;
        double mach12 = relative12 / (401.8 * t11);
        double profile12 = 0.051 + 0.41 * incidence12 * incidence12;
        double shock12 = 0.019 * mach12 * mach12;
        double leakage12 = clearance * 2.82 * psi12;
        double efficiency12 = 1 - profile12 - shock12 - leakage12;
        double rise12 = psi12 * blade * blade * 9.6339e-4;
        double tau12 = 1 + efficiency12 * rise12 / t11;
        double ratio12 = tau12 * tau12 * tau12 * Math.Sqrt(tau12);
        double t12 = t11 + rise12;
        double p12 = p11 * ratio12;

        double power = flow * 1020 * (t12 - t0);
        double overall = p12 / p0;
        return power / overall;
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        for (int k = 0, count = values.Length; k < count; k++)
        {
            values[k] = Value(design[0], design[1], scenarios[k], scenarios[count + k], scenarios[2 * count + k], scenarios[3 * count + k]);
        }
    }
}

internal sealed partial class DefaultCompressor
{
    [Objective]
    private static double Cost(
        [Design(0.5, 1)] double speed,
        [Design(0.28, 0.32)] double area,
        [Uncertain(42, 50)] double flow,
        [Uncertain(270, 300)] double temperature,
        [Uncertain(95e3, 103e3)] double pressure,
        [Uncertain(0.005, 0.02)] double clearance)
        => Compressor.Value(speed, area, flow, temperature, pressure, clearance);
}

[FastMath]
internal sealed partial class FastCompressor
{
    [Objective]
    private static double Cost(
        [Design(0.5, 1)] double speed,
        [Design(0.28, 0.32)] double area,
        [Uncertain(42, 50)] double flow,
        [Uncertain(270, 300)] double temperature,
        [Uncertain(95e3, 103e3)] double pressure,
        [Uncertain(0.005, 0.02)] double clearance)
        => Compressor.Value(speed, area, flow, temperature, pressure, clearance);
}
