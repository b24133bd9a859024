using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers patterns, and both kinds of <c>switch</c> as chains of branches.</summary>
internal sealed class Patterns(Lowerer lower)
{
    private Builder Build => lower.Build;

    public Operand Switch(ISwitchExpressionOperation choice)
    {
        var input = lower.Lower(choice.Value);
        return From(0);

        Operand From(int i)
        {
            if (i == choice.Arms.Length)
            {
                Build.Check(Value.False);
                return Operand.None;
            }

            var arm = choice.Arms[i];
            return lower.At(arm, _ => lower.Flow.Branch(Guarded(Match(arm.Pattern, input, choice.Value.Type!), arm.Guard), () => lower.Lower(arm.Value), () => From(i + 1)));
        }
    }

    public void Switch(ISwitchOperation choice)
    {
        var (input, type) = (lower.Lower(choice.Value), choice.Value.Type!);
        var fallback = choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
        From(0, Value.False);

        // The default section comes last, but any other label that it has keeps its turn.
        void From(int i, Value fallsBack)
        {
            if (i == choice.Cases.Length)
            {
                lower.Statements.Sequence(fallback?.Body ?? []);
                return;
            }

            var section = choice.Cases[i];
            var matches = lower.At(section, _ => section.Clauses.Where(clause => clause.CaseKind != CaseKind.Default).Aggregate(
                Value.False,
                (earlier, clause) => lower.Flow.Branch(Build.Or(fallsBack, earlier), () => earlier, () => Match(clause, input, type)).Value));
            if (section == fallback)
            {
                From(i + 1, matches);
            }
            else
            {
                lower.Flow.If(matches, () => lower.Statements.Sequence(section.Body), () => From(i + 1, fallsBack));
            }
        }
    }

    public Value Match(IPatternOperation pattern, Operand input, ITypeSymbol type) => lower.At(pattern, _ => pattern switch
    {
        IDiscardPatternOperation => Value.True,
        IConstantPatternOperation constant => Equal(input, type, constant.Value),
        IRelationalPatternOperation relation when !type.IsReferenceType => lower.Operators.Compare(relation.OperatorKind, (input, type), (lower.Lower(relation.Value), relation.Value.Type)),
        INegatedPatternOperation negation => Build.Not(Match(negation.Pattern, input, type)),
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both => Both(Match(both.LeftPattern, input, type), () => Match(both.RightPattern, input, type)),
        IBinaryPatternOperation either => Build.Not(Both(Build.Not(Match(either.LeftPattern, input, type)), () => Build.Not(Match(either.RightPattern, input, type)))),
        IDeclarationPatternOperation { MatchesNull: true } declaration => Declare(declaration.DeclaredSymbol, input),
        IDeclarationPatternOperation declaration => Narrow(input, type, declaration.MatchedType!, narrowed => Declare(declaration.DeclaredSymbol, narrowed)),
        ITypePatternOperation test => Narrow(input, type, test.MatchedType, _ => Value.True),
        IRecursivePatternOperation parts => Narrow(input, type, parts.MatchedType, narrowed => Both(MatchParts(parts, narrowed), () => Declare(parts.DeclaredSymbol, narrowed))),
        _ => throw new UntranslatableException("this kind of pattern has no vector form"),
    });

    private Value Match(ICaseClauseOperation clause, Operand input, ITypeSymbol type)
        => clause is IPatternCaseClauseOperation pattern ? Guarded(Match(pattern.Pattern, input, type), pattern.Guard) : Equal(input, type, ((ISingleValueCaseClauseOperation)clause).Value);

    private Value Guarded(Value matches, IOperation? guard) => guard is null ? matches : Both(matches, () => lower.ValueOf(guard));

    private Value Both(Value first, Func<Value> second) => lower.Flow.Branch(first, () => second(), () => Value.False).Value;

    // Unlike ==, a pattern takes NaN to equal NaN.
    private Value Equal(Operand input, ITypeSymbol type, IOperation constant)
    {
        var known = constant.DescendantsAndSelf().FirstOrDefault(part => part.ConstantValue.HasValue)?.ConstantValue.Value;
        return known is null ? Build.Not(lower.Data.IsPresent(input.Value))
            : known is double.NaN or float.NaN ? input.Value.Type.IsNumber ? Build.Apply(Arithmetic.IsNaN, input.Value) : throw new UntranslatableException("this pattern has no vector form")
            : type.IsReferenceType && type.SpecialType != SpecialType.System_String ? throw new UntranslatableException("a pattern on a boxed value has no vector form")
            : lower.Operators.Compare(BinaryOperatorKind.Equals, (input, type), (lower.Lower(constant), constant.Type));
    }

    private Value Declare(ISymbol? local, Operand content)
    {
        if (local is not null)
        {
            lower.Places.Local(local).Write(content);
        }

        return Value.True;
    }

    private Value Narrow(Operand input, ITypeSymbol type, ITypeSymbol matched, Func<Operand, Value> matchRest)
    {
        if (SymbolEqualityComparer.Default.Equals(type, matched) && (type.IsValueType || input is Sequence))
        {
            return matchRest(input);
        }

        string name = lower.Types.Exact(matched).Code;
        var isOfType = Build.Code(new Snippet($"(object){{0}} is {name}", Purity.Total) { IsRead = true }, IrType.Boolean, input.Value);
        var cast = new Snippet(type.IsValueType ? $"({name}){{0}}" : $"({name})(object){{0}}", Purity.MayThrow) { IsRead = true };
        return Both(type.IsValueType ? lower.Data.IsPresent(input.Value) : isOfType, () => matchRest(lower.Data.Evaluate(cast, matched, input.Value)));
    }

    private Value MatchParts(IRecursivePatternOperation pattern, Operand input)
    {
        var matches = Value.True;
        if (pattern.DeconstructionSubpatterns is { Length: > 0 } positions)
        {
            var parts = lower.Structs.Parts(input, pattern.MatchedType, positions.Length);
            matches = positions.Select((position, i) => (position, part: parts[i])).Aggregate(matches, (earlier, next) => Both(earlier, () => Match(next.position, next.part.Content, next.part.Type)));
        }

        foreach (var property in pattern.PropertySubpatterns)
        {
            var member = (property.Member as IMemberReferenceOperation)?.Member ?? throw new UntranslatableException("this pattern has no vector form");
            matches = Both(matches, () => Match(property.Pattern, lower.Members.Of(member, Place.Of(input), pattern.MatchedType, []).Read(), property.Member.Type!));
        }

        return matches;
    }
}
