using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>A lambda or a method group, which can only be inlined where it is invoked.</summary>
/// <param name="identity">Tells it from every other one.</param>
/// <param name="target">The object that it is bound to. Branches and loops carry that along with the closure.</param>
/// <param name="invoke">Lowers a call, given that object and the arguments.</param>
internal sealed class Closure(int identity, Operand? target, Func<Place?, Place[], Operand> invoke) : Operand
{
    private const string ShapePrefix = "closure ";

    public override Value[] Leaves => target?.Leaves ?? [];

    public override string Shape => ShapePrefix + identity;

    public static bool IsIn(Operand content) => content.Shape.Contains(ShapePrefix);

    public Operand Invoke(Place[] arguments) => invoke(target is null ? null : Place.Of(target), arguments);

    public override Operand With(Func<Value, Value> replace) => new Closure(identity, target?.With(replace), invoke);
}
