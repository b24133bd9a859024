using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Derivatives;

/// <summary>A value with operators, so that a formula which builds instructions reads like the formula.</summary>
internal readonly struct Term(Builder? build, Value value)
{
    public Value Value => value;

    private Builder? Build => build;

    public static implicit operator Term(double constant) => new(null, Value.Of(constant));

    public static Term operator -(Term x) => x.Apply(Arithmetic.Negate);

    public static Term operator +(Term x, Term y) => x.Apply(Arithmetic.Add, y);

    public static Term operator -(Term x, Term y) => x.Apply(Arithmetic.Subtract, y);

    public static Term operator *(Term x, Term y) => x.Apply(Arithmetic.Multiply, y);

    public static Term operator /(Term x, Term y) => x.Apply(Arithmetic.Divide, y);

    /// <summary>A primitive of this term and others.</summary>
    public Term Apply(Primitive primitive, params Term[] others)
    {
        var builder = build ?? others.Select(other => other.Build).First(other => other is not null)!;
        return new(builder, builder.Apply(primitive, [value, .. others.Select(other => other.Value)]));
    }

    /// <summary>This term, except that it is zero wherever another one is.</summary>
    public Term ZeroIfZero(Term other) => other.Apply(Arithmetic.Equal, 0).Apply(Arithmetic.Select, 0, this);
}
