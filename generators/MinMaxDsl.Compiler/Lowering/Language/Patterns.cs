using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers patterns, and both kinds of <c>switch</c> as chains of branches.</summary>
internal sealed class Patterns(Lowerer lower, LoweringContext context, DataReads data)
{
    private Builder Build => context.Build;

    public Operand Switch(ISwitchExpressionOperation choice)
    {
        var input = lower.Lower(choice.Value);
        return ArmsFrom(0);

        Operand ArmsFrom(int i)
        {
            if (i == choice.Arms.Length)
            {
                Build.Check(Value.False);
                return Operand.None;
            }

            var arm = choice.Arms[i];
            return context.At(arm, _ =>
            {
                var matches = Guarded(Match(arm.Pattern, input, choice.Value.Type!), arm.Guard);
                return context.Flow.Branch(matches, () => lower.Lower(arm.Value), () => ArmsFrom(i + 1));
            });
        }
    }

    public void Switch(ISwitchOperation choice)
    {
        var input = lower.Lower(choice.Value);
        var fallback = choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
        SectionsFrom(0, fallsBack: Value.False);

        // The default section comes last, but any other label that it has keeps its turn.
        void SectionsFrom(int i, Value fallsBack)
        {
            if (i == choice.Cases.Length)
            {
                lower.Statements.LowerAll(fallback?.Body ?? []);
                return;
            }

            var section = choice.Cases[i];
            var matches = context.At(section, _ => MatchSection(section, input, choice.Value.Type!, fallsBack));
            if (section == fallback)
            {
                SectionsFrom(i + 1, matches);
            }
            else
            {
                context.Flow.If(matches, () => lower.Statements.LowerAll(section.Body), () => SectionsFrom(i + 1, fallsBack));
            }
        }
    }

    public Value Match(IPatternOperation pattern, Operand input, ITypeSymbol type) => context.At(pattern, _ => pattern switch
    {
        IDiscardPatternOperation => Value.True,
        IConstantPatternOperation constant => MatchConstant(constant.Value, input, type),
        IRelationalPatternOperation relation when !type.IsReferenceType
            => lower.Operators.Compare(relation.OperatorKind, new(input, type), relation.Value),
        INegatedPatternOperation negation => Build.Not(Match(negation.Pattern, input, type)),
        IBinaryPatternOperation binary => MatchBinary(binary, input, type),
        IDeclarationPatternOperation { MatchesNull: true } declaration => Declare(declaration.DeclaredSymbol, input),
        IDeclarationPatternOperation declaration
            => MatchType(declaration.MatchedType!, input, type, narrowed => Declare(declaration.DeclaredSymbol, narrowed)),
        ITypePatternOperation test => MatchType(test.MatchedType, input, type, _ => Value.True),
        IRecursivePatternOperation recursive => MatchType(recursive.MatchedType, input, type, narrowed => MatchParts(recursive, narrowed)),
        _ => throw new UntranslatableException("this kind of pattern has no vector form"),
    });

    private static UntranslatableException Unsupported() => new("this pattern has no vector form");

    private Value MatchSection(ISwitchCaseOperation section, Operand input, ITypeSymbol type, Value fallsBack)
    {
        var matches = Value.False;
        foreach (var clause in section.Clauses.Where(clause => clause.CaseKind != CaseKind.Default))
        {
            var isDecided = Build.Or(fallsBack, matches);
            matches = context.Flow.Branch(isDecided, () => matches, () => MatchClause(clause, input, type)).Value;
        }

        return matches;
    }

    private Value MatchClause(ICaseClauseOperation clause, Operand input, ITypeSymbol type)
        => clause is IPatternCaseClauseOperation pattern
            ? Guarded(Match(pattern.Pattern, input, type), pattern.Guard)
            : MatchConstant(((ISingleValueCaseClauseOperation)clause).Value, input, type);

    private Value MatchBinary(IBinaryPatternOperation pattern, Operand input, ITypeSymbol type)
    {
        var left = Match(pattern.LeftPattern, input, type);
        if (pattern.OperatorKind == BinaryOperatorKind.And)
        {
            return AndAlso(left, () => Match(pattern.RightPattern, input, type));
        }

        var matchesNeither = AndAlso(Build.Not(left), () => Build.Not(Match(pattern.RightPattern, input, type)));
        return Build.Not(matchesNeither);
    }

    private Value Guarded(Value matches, IOperation? guard) => guard is null ? matches : AndAlso(matches, () => lower.ValueOf(guard));

    private Value AndAlso(Value first, Func<Value> second) => context.Flow.Branch(first, () => second(), () => Value.False).Value;

    private Value MatchConstant(IOperation constant, Operand input, ITypeSymbol type)
    {
        object? known = constant.DescendantsAndSelf().FirstOrDefault(part => part.ConstantValue.HasValue)?.ConstantValue.Value;
        return known switch
        {
            null => Build.Not(data.IsNotNull(input.Value)),

            // Unlike ==, a pattern takes NaN to equal NaN.
            double.NaN or float.NaN => input.Value.Type.IsNumber ? Build.Apply(Arithmetic.IsNaN, input.Value) : throw Unsupported(),
            _ when type.IsReferenceType && type.SpecialType != SpecialType.System_String
                => throw new UntranslatableException("a pattern on a boxed value has no vector form"),
            _ => lower.Operators.Compare(BinaryOperatorKind.Equals, new(input, type), constant),
        };
    }

    private Value Declare(ISymbol? local, Operand content)
    {
        if (local is not null)
        {
            context.Local(local).Write(content);
        }

        return Value.True;
    }

    private Value MatchType(ITypeSymbol matched, Operand input, ITypeSymbol type, Func<Operand, Value> matchRest)
    {
        if (type.IsExactly(matched) && (type.IsValueType || input is Sequence))
        {
            return matchRest(input);
        }

        string name = context.Types.Exact(matched).Code;
        var isOfType = Build.Code(Snippet.Read($"(object){{0}} is {name}"), IrType.Boolean, input.Value);
        var matches = type.IsValueType ? data.IsNotNull(input.Value) : isOfType;
        var cast = Snippet.Read(type.IsValueType ? $"({name}){{0}}" : $"({name})(object){{0}}", Purity.MayThrow);
        return AndAlso(matches, () => matchRest(data.Evaluate(cast, matched, input.Value)));
    }

    private Value MatchParts(IRecursivePatternOperation pattern, Operand input)
    {
        var matches = Value.True;
        if (pattern.DeconstructionSubpatterns is { Length: > 0 } positions)
        {
            var parts = lower.Structs.Deconstruct(input, pattern.MatchedType, positions.Length);
            for (int i = 0; i < positions.Length; i++)
            {
                matches = AndAlso(matches, () => Match(positions[i], parts[i].Content, parts[i].Type));
            }
        }

        foreach (var property in pattern.PropertySubpatterns)
        {
            var member = (property.Member as IMemberReferenceOperation)?.Member ?? throw Unsupported();
            matches = AndAlso(matches, () =>
            {
                var content = lower.Members.Of(member, Place.Of(input), pattern.MatchedType, []).Read();
                return Match(property.Pattern, content, property.Member.Type!);
            });
        }

        return AndAlso(matches, () => Declare(pattern.DeclaredSymbol, input));
    }
}
