using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>Adds notes to the code that is being built.</summary>
internal static class NoteExtensions
{
    public static Value AddNote(this Builder build, Note note, IrType type, params Value[] operands)
        => build.Add(new Instruction(Op.Note, note, operands), type)[0];

    public static void AddNote(this Builder build, Note note, params Value[] operands)
        => build.Add(new Instruction(Op.Note, note, operands));

    public static Value AddUnknown(this Builder build, IrType type) => build.AddNote(new UnknownNote(), type);
}
