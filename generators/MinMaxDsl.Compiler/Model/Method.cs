using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Model;

/// <summary>A method that computes outputs.</summary>
/// <param name="Name">Its plain name.</param>
/// <param name="Target">The expression that calls it, without arguments.</param>
/// <param name="Arguments">What to pass for each parameter.</param>
internal sealed record Method(string Name, string Target, EquatableArray<Argument> Arguments)
{
    /// <summary>The lowered body, or null if it runs point by point.</summary>
    public Kernel? Kernel { get; init; }

    /// <summary>Whether its kernel can be differentiated, and the result is worth following.</summary>
    public bool HasGradient { get; init; }

    /// <summary>What keeps all or part of the body from being vectorised, as a sentence.</summary>
    public string? Slowdown { get; init; }

    /// <summary>What keeps it from being bounded over a box, as a sentence with the source line.</summary>
    public string? IntervalObstacle { get; init; }
}

/// <summary>What the generated call passes for one parameter.</summary>
/// <param name="Name">The parameter's name.</param>
/// <param name="Type">The parameter's type, as code.</param>
internal abstract record Argument(string Name, string Type);

/// <summary>The value of the variable with this index.</summary>
internal sealed record VariableArgument(string Name, string Type, int Variable) : Argument(Name, Type);

/// <summary>An <c>out</c> parameter, whether or not an output reads it.</summary>
internal sealed record OutArgument(string Name, string Type) : Argument(Name, Type);

/// <summary>A zeroed buffer for a vector of constraints.</summary>
internal sealed record BufferArgument(string Name, string Type, Extent Length) : Argument(Name, Type);

/// <summary>The default of an optional parameter that names no variable.</summary>
internal sealed record DefaultArgument(string Name, string Type, string Code) : Argument(Name, Type);
