using System.Text;

namespace MinMaxDsl.Generators.Writing;

/// <summary>C# code with just the parentheses that it needs.</summary>
/// <param name="Text">The code.</param>
/// <param name="Binding">How tightly its outermost operator binds.</param>
internal readonly record struct Expression(string Text, int Binding)
{
    private const int Loosest = 0;
    private const int Unary = 9;
    private const int Primary = 10;

    // Shifts and bitwise operators are left out, so that they always get parentheses: few readers know their order.
    private static readonly Dictionary<string, int> Operators = new()
    {
        ["{0} * {1}"] = 8,
        ["{0} / {1}"] = 8,
        ["{0} % {1}"] = 8,
        ["{0} + {1}"] = 7,
        ["{0} - {1}"] = 7,
    };

    public static implicit operator Expression(string name) => new(name, Primary);

    /// <summary>A constant, which may be negative or start with a cast.</summary>
    public static Expression Literal(string text) => new(text, text[0] == '-' ? Unary : Primary);

    /// <summary>Fills a template's numbered holes.</summary>
    public static Expression Format(string template, params Expression[] operands)
    {
        bool isOperator = Operators.TryGetValue(template, out int binding);
        var (text, depth, isCompound) = (new StringBuilder(), 0, false);
        for (int i = 0; i < template.Length; i++)
        {
            if (template[i] != '{')
            {
                depth += template[i] is '(' or '[' ? 1 : template[i] is ')' or ']' ? -1 : 0;
                isCompound |= depth == 0 && (template[i] == '?' || (template[i] == ' ' && template[i - 1] != ','));
                text.Append(template[i]);
                continue;
            }

            int end = template.IndexOf('}', i), number = 0;
            for (int digit = i + 1; digit < end; digit++)
            {
                number = (number * 10) + template[digit] - '0';
            }

            bool isArgument = (i == 0 || template[i - 1] is '(' or '[' || template[Math.Max(i - 2, 0)] == ',') && (end + 1 == template.Length ? i == 0 : template[end + 1] is ',' or ')' or ']');
            bool isSpaced = (i == 0 || template[i - 1] == ' ') && end + 1 < template.Length && template[end + 1] == ' ';
            int needed = isOperator ? binding + number : isArgument ? Loosest : isSpaced ? Unary : Primary;
            text.Append(operands[number].Binding < needed ? $"({operands[number].Text})" : operands[number].Text);
            i = end;
        }

        return template == "{0}" ? operands[0] : new(text.ToString(), isOperator ? binding : isCompound ? Loosest : template[0] is '(' or '-' or '+' or '!' or '~' ? Unary : Primary);
    }

    public override string ToString() => Text;
}
