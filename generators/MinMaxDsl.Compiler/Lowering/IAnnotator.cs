using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The points at which a lowering for the analyzers departs from one for code.</summary>
/// <remarks>With an annotator every helper is inlined, and faults stay in the code even when they are constant.</remarks>
internal interface IAnnotator
{
    /// <summary>Whether a constant expression is lowered part by part, and not replaced with its value.</summary>
    bool KeepsParts(IOperation constant);

    /// <summary>Takes the place of <see cref="Expressions.Lower"/>.</summary>
    Operand LowerExpression(IOperation expression);

    /// <summary>Wraps the ordinary translation of a statement.</summary>
    void LowerStatement(IOperation statement, Action<IOperation> translate);

    void EnterMethod(IOperation? body);

    void LeaveMethod(Frame frame);

    /// <summary>A value as it passes to a parameter, a member or a method's result.</summary>
    Operand Claim(Operand content, ISymbol claimant, SyntaxNode source);

    /// <summary>Takes the place of writing the output with this index in the model.</summary>
    void MarkOutput(int output, Operand content);

    /// <summary>Where the variable with this index in the model starts among the inputs.</summary>
    Value OffsetOf(int variable, string? unit);

    /// <summary>Reads the member of the problem that gives a vector's length.</summary>
    Value ReadLength(string member, Place problem);

    /// <summary>Reads a static member, or one of the problem's own.</summary>
    /// <returns>Null if it is ordinary unknown data.</returns>
    Operand? ReadData(ISymbol member, ITypeSymbol type);

    /// <summary>A table that never changes. Its items are null if only its length is certain.</summary>
    Sequence Table(ITypeSymbol element, int length, double[]? items);
}
