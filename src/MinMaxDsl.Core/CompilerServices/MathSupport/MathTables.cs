namespace MinMaxDsl.CompilerServices;

/// <summary>Tables of the vector math, computed to 60 digits. Sixteen entries fit the two registers of an AVX-512 permute.</summary>
internal static class MathTables
{
    /// <summary>How many of <see cref="Reciprocals"/> there are to a unit of the mantissa.</summary>
    public const double ReciprocalsPerUnit = 20;

    /// <summary>2^(j/16).</summary>
    public static ReadOnlySpan<double> PowersOfTwo =>
    [
        1.0, 1.0442737824274138, 1.0905077326652577, 1.1387886347566916,
        1.189207115002721, 1.241857812073484, 1.2968395546510096, 1.3542555469368927,
        1.4142135623730951, 1.4768261459394993, 1.5422108254079407, 1.6104903319492543,
        1.681792830507429, 1.7562521603732995, 1.8340080864093424, 1.9152065613971474,
    ];

    /// <summary>What rounding took from each of <see cref="PowersOfTwo"/>, relative to it.</summary>
    public static ReadOnlySpan<double> PowerOfTwoTails =>
    [
        0.0, 8.189317638195515e-17, -2.7939114859515733e-17, 7.826573258636076e-17,
        3.3484623336251524e-17, 3.750854201303127e-17, 1.9572585293112036e-17, 5.68648095791174e-17,
        -6.835808657661922e-17, -2.3591094770850053e-17, 5.1548301170786783e-17, 1.5341410053603723e-17,
        4.875160526227062e-17, 1.685487290628973e-17, 1.790126907604513e-17, -5.545065618639427e-17,
    ];

    /// <summary>
    /// At round(20 m) mod 16, for m in [0.75, 1.5): the number nearest 1/m that is short enough for m * it - 1 to be exact.
    /// </summary>
    public static ReadOnlySpan<double> Reciprocals =>
    [
        1.25, 1.1875, 1.125, 1.0625,
        1.0, 0.953125, 0.90625, 0.875,
        0.828125, 0.796875, 0.765625, 0.734375,
        0.71875, 0.6875, 0.671875, 1.3125,
    ];

    /// <summary>Minus the logarithm of each of <see cref="Reciprocals"/>, to a multiple of 2^-38.</summary>
    public static ReadOnlySpan<double> LogHighs =>
    [
        -0.22314355131311459, -0.17185025692742784, -0.1177830356573395, -0.06062462181580486,
        0.0, 0.04800921918649692, 0.09844007281208178, 0.13353139262471814,
        0.18859116980820545, 0.22705745063649374, 0.2670627852494363, 0.3087354816489096,
        0.3302416868718865, 0.3746934494411107, 0.39768296766487765, -0.27193371548491996,
    ];

    /// <summary>What <see cref="LogHighs"/> leaves out.</summary>
    public static ReadOnlySpan<double> LogLows =>
    [
        -1.0951704113708883e-12, 7.686134224018169e-13, 9.560419992489127e-13, -6.299848199383311e-13,
        0.0, -1.3631313165192278e-13, 1.1707396182454018e-12, -1.9551393909415374e-13,
        -6.554275947516804e-13, -1.1476557447148773e-12, -3.910278781883075e-13, 7.036431538213391e-13,
        -1.309629908169472e-12, 2.9997833694248845e-13, 1.2317817712471224e-12, 1.278198984931305e-12,
    ];
}
