using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads how to call each annotated method, and what each parameter stands for.</summary>
internal sealed class MethodReader(INamedTypeSymbol problem, List<DeclaredVariable> variables, FaultList faults)
{
    public Method Read(IMethodSymbol method, List<Output> outputs)
    {
        if (Signatures.FindFlaw(method) is { } flaw)
        {
            faults.Add(FaultKind.UnsupportedSignature, method.Locations[0], method.Name, flaw);
            return new Method(method.Name, "", default);
        }

        string receiver = method.IsStatic ? problem.Code() : "this";
        var arguments = method.Parameters.Select(parameter => ReadArgument(parameter, outputs));
        return new Method(method.Name, $"{receiver}.{Names.Escape(method.Name)}", new(arguments));
    }

    private static bool DeclaresVariable(IParameterSymbol parameter) => Annotation.On(parameter).Any(annotation => annotation.IsVariable);

    private Argument ReadArgument(IParameterSymbol parameter, List<Output> outputs)
    {
        string name = parameter.Name;
        string type = parameter.Type.Code();
        if (outputs.Find(output => output.Parameter == parameter.Ordinal) is { } output)
        {
            return output.Length is { } length ? new BufferArgument(name, type, length) : new OutArgument(name, type);
        }

        if (parameter.RefKind is RefKind.Ref or RefKind.Out)
        {
            if (parameter.RefKind == RefKind.Ref || DeclaresVariable(parameter))
            {
                const string Flaw = "is passed by reference; pass a variable by value, and use 'out' for a result";
                faults.Add(FaultKind.UnsupportedSignature, parameter.Locations[0], name, Flaw);
            }

            return new OutArgument(name, type);
        }

        int index = variables.FindIndex(declared => declared.Variable.Name == name);
        if (index >= 0)
        {
            CheckUse(parameter, variables[index], outputs);
            return new VariableArgument(name, type, index);
        }

        if (parameter.HasExplicitDefaultValue)
        {
            return new DefaultArgument(name, type, Literals.Of(parameter.ExplicitDefaultValue, parameter.Type));
        }

        if (!faults.IsHalfTyped)
        {
            ReportUnknown(parameter);
        }

        return new OutArgument(name, type);
    }

    private void ReportUnknown(IParameterSymbol parameter)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        var unlisted = variables.Select(declared => declared.Variable.Name).Except(method.Parameters.Select(other => other.Name));
        string? nearest = Misspellings.Nearest(parameter.Name, unlisted);
        string remedy = nearest is null ? "declare it with [Design] or [Uncertain]" : $"did you mean '{nearest}'?";
        string[] arguments = [parameter.Name, method.Name, remedy];
        faults.Add(new Fault(FaultKind.UnknownParameter, parameter.Locations[0], arguments) { Suggestion = nearest });
    }

    private void CheckUse(IParameterSymbol parameter, DeclaredVariable declared, List<Output> outputs)
    {
        var variable = declared.Variable;
        if (variable.Side == Side.Design && outputs.Any(output => output.Role == Role.Assumption))
        {
            faults.Add(FaultKind.AssumptionUsesDesign, parameter.Locations[0], parameter.ContainingSymbol.Name, variable.Name);
        }

        // A parameter with its own attribute was already compared as a declaration.
        if (declared.Parameter is { } first && !faults.IsHalfTyped && !DeclaresVariable(parameter) && Differ(first.Type, parameter.Type))
        {
            faults.Add(FaultKind.DifferentShapes, parameter.Locations[0], variable.Name, first.Type.Brief(), parameter.Type.Brief());
        }
    }

    private bool Differ(ITypeSymbol declared, ITypeSymbol used)
    {
        if (VariableTypes.Element(declared, problem) is not { } element)
        {
            return false;
        }

        bool haveSameRank = (declared.VectorElement() is null) == (used.VectorElement() is null);
        return element != VariableTypes.Element(used, problem) || !haveSameRank;
    }
}
