namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>
/// Code that works on objects and never throws. <c>$D</c>, <c>$I</c> and <c>$B</c> are a double, an index below 2 and a bool.
/// <c>$A</c>, <c>$C</c> and <c>$F</c> are an array, a cell and a function, each of which may be shared or new. <c>$R</c> reads data,
/// <c>$K</c> is a call, <c>$P</c> a place to write to, and <c>$S</c> a statement.
/// </summary>
internal sealed class ObjectGrammar(int seed) : Grammar(seed)
{
    /// <summary>The calls that the code may make. Each function calls only those before it, so none is recursive.</summary>
    public string[] Calls { get; set; } = [];

    /// <summary>Whether to keep to forms that can be vectorised, so that the effects lie hidden in what is called.</summary>
    public bool IsPlain { get; set; }

    /// <summary>Whether arrays and cells may be those of the fields, and fields may be written.</summary>
    public bool MayShare { get; set; }

    protected override string Fill(char kind, int depth) => kind switch
    {
        'D' when depth <= 0 || OneIn(3) => OneIn(3) ? Fill('R', 0) : Pick(ObjectTemplates.Leaves),
        'D' when OneIn(3) => Fill('K', depth),
        'D' => $"({Expand(PickForm(ObjectTemplates.PlainDoubles, ObjectTemplates.Doubles), depth - 1)})",
        'B' => Pick(ObjectTemplates.Bools),
        'I' => Expand(Pick(ObjectTemplates.Indices), depth),
        'R' => Expand(Pick(ObjectTemplates.Reads), depth),
        'K' => Expand(Pick(Calls), depth - 1),
        'F' => Expand(Pick(ObjectTemplates.Functions), depth - 1),
        'A' => Reference(ObjectTemplates.SharedArrays, ObjectTemplates.NewArrays, ObjectTemplates.ArrayRoutes, depth),
        'C' => Reference(ObjectTemplates.SharedCells, ObjectTemplates.NewCells, ObjectTemplates.CellRoutes, depth),
        'P' => Expand(Pick(MayShare && OneIn(3) ? ObjectTemplates.Fields : ObjectTemplates.Places), depth),
        _ => Statement(depth),
    };

    private string Statement(int depth) => depth > 2 && OneIn(4)
        ? Expand(Pick(ObjectTemplates.CompoundStatements), depth - 1)
        : Expand(PickForm(ObjectTemplates.PlainStatements, ObjectTemplates.Statements), 2);

    private string Reference(string[] shared, string[] created, string[] routes, int depth)
    {
        var sources = MayShare && OneIn(2) ? shared : created;
        return Expand(Pick(depth > 0 && OneIn(2) ? routes : sources), depth - 1);
    }

    private string PickForm(string[] plain, string[] others) => Pick(IsPlain || OneIn(4) ? plain : others);
}
