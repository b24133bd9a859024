using CsCheck;
using MinMaxDsl.Analyzers.Units;

namespace MinMaxDsl.Analyzers.Tests;

public class UnitParserTests
{
    // Sizes in SI units and powers of length, mass and time, written down apart from the parser's table.
    private static readonly Gen<Term> Symbols = Any<Term>(
        new("m", 1, 1, 0, 0), new("mm", 1e-3, 1, 0, 0), new("µm", 1e-6, 1, 0, 0), new("ft", 0.3048, 1, 0, 0),
        new("kg", 1, 0, 1, 0), new("lb", 0.45359237, 0, 1, 0), new("min", 60, 0, 0, 1), new("h", 3600, 0, 0, 1),
        new("kN", 1e3, 1, 1, -2), new("bar", 1e5, -1, 1, -2), new("kWh", 3.6e6, 2, 1, -2), new("%", 0.01, 0, 0, 0));

    private static readonly Gen<(string Text, double Exponent)> Powers
        = Any(("^2", 2), ("²", 2), ("^-1", -1), ("⁻¹", -1), ("^(1/2)", 0.5), ("^1.5", 1.5));

    private static readonly Gen<Term> Terms = Gen.Recursive<Term>((depth, inner) => depth > 3 ? Symbols : Gen.OneOf(
        Symbols,
        Gen.Select(inner, inner, Any("*", " * ", "·", " "), (a, b, sign) => a.Times(b, 1) with { Text = $"({a.Text}){sign}({b.Text})" }),
        Gen.Select(inner, inner, (a, b) => a.Times(b, -1) with { Text = $"{a.Text}/({b.Text})" }),
        Gen.Select(inner, Powers, (a, power) => new Term($"({a.Text}){power.Text}", 1, 0, 0, 0).Times(a, power.Exponent))));

    [Fact]
    public void AnyExpressionHasTheSizeAndDimensionOfItsParts() => ForAll(Terms.Where(term => term.Text.Length <= 200), term =>
    {
        var unit = Parse(term.Text);
        var si = Parse("m").Raised(term.Length).Times(Parse("kg").Raised(term.Mass)).Times(Parse("s").Raised(term.Time));
        Assert.True(unit.HasDimensionOf(si), term.Text);
        Assert.Equal(Math.Log(term.Size), unit.LogScale - si.LogScale, 1e-9);
        Assert.True(Parse(unit.ToString()).IsSameAs(unit), term.Text);
    });

    [Fact]
    public void AnyTextGivesAUnitOrAReason() => ForAll(Gen.String[Gen.Char["mskgN °µ%$*/^()[]{}-.·²⁻012\0x"], 0, 12], text =>
    {
        var parsed = UnitParser.Parse(text);
        Assert.True(parsed.Unit is null != parsed.Flaw is null, text);
        Assert.NotEqual(text, parsed.Correction);
    });

    [Theory]
    [InlineData("deg", "rad", Math.PI / 180)]
    [InlineData("rpm", "rad/s", Math.PI / 30)]
    [InlineData("psi", "kPa", 6.894757293168)]
    [InlineData("in", "um", 25400)]
    [InlineData("°C", "K", 1)]
    [InlineData("N·m", "J", 1)]
    [InlineData("kg m-3", "g/cm3", 1e-3)]
    [InlineData("W/m·K", "W/(m*K)", 1)]
    [InlineData("m/s*kg", "N s", 1)]
    [InlineData("m**2", "mm²", 1e6)]
    [InlineData("k€/MWh", "EUR/kWh", 1)]
    [InlineData("L/100km", "mm^2", 0.01)]
    [InlineData("kΩ*mA", "V", 1)]
    [InlineData("{crate}/h", "{crate}/d", 24)]
    public void EngineersSpellingsHaveTheirSizes(string text, string other, double ratio)
    {
        Assert.True(Parse(text).HasDimensionOf(Parse(other)));
        Assert.Equal(Math.Log(ratio), Parse(text).LogScale - Parse(other).LogScale, 1e-9);
    }

    [Theory]
    [InlineData("Kg", "kg")]
    [InlineData("kgg/m", "kg/m")]
    [InlineData("metres/s", "m/s")]
    [InlineData("m/sec", "m/s")]
    [InlineData("KWH", "kWh")]
    [InlineData("Mpa", "MPa")]
    [InlineData("newtn", "N")]
    [InlineData("s/kph", "s/(km/h)")]
    [InlineData("m^", null)]
    [InlineData("m/(s", null)]
    [InlineData("m//s", null)]
    [InlineData("m^(1/0)", null)]
    public void AMisspellingGetsItsCorrection(string text, string? correction)
    {
        Assert.Null(UnitParser.Parse(text).Unit);
        Assert.Equal(correction, UnitParser.Parse(text).Correction);
    }

    private static Gen<T> Any<T>(params T[] options) => Gen.Int[0, options.Length - 1].Select(i => options[i]);

    private static Unit Parse(string text)
        => UnitParser.Parse(text).Unit ?? throw new FormatException($"'{text}' {UnitParser.Parse(text).Flaw}");

    // Sample would seed only its first case.
    private static void ForAll<T>(Gen<T> cases, Action<T> check)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < 3000; i++)
        {
            check(cases.Generate(random, null, out _));
        }
    }

    private sealed record Term(string Text, double Size, double Length, double Mass, double Time)
    {
        public Term Times(Term other, double power) => new(
            Text,
            Size * Math.Pow(other.Size, power),
            Length + (other.Length * power),
            Mass + (other.Mass * power),
            Time + (other.Time * power));
    }
}
