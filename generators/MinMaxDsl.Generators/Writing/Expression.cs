using System.Text;

namespace MinMaxDsl.Generators.Writing;

/// <summary>C# code with just the parentheses that it needs.</summary>
/// <param name="Text">The code.</param>
/// <param name="Precedence">How tightly its outermost operator binds.</param>
internal readonly record struct Expression(string Text, int Precedence)
{
    private const int Loosest = 0;
    private const int Additive = 7;
    private const int Multiplicative = 8;
    private const int Unary = 9;
    private const int Primary = 10;

    // Shifts and bitwise operators are left out, so that they always get parentheses: few readers know their order.
    private static readonly Dictionary<string, int> Operators = new()
    {
        ["{0} * {1}"] = Multiplicative,
        ["{0} / {1}"] = Multiplicative,
        ["{0} % {1}"] = Multiplicative,
        ["{0} + {1}"] = Additive,
        ["{0} - {1}"] = Additive,
    };

    public static implicit operator Expression(string name) => new(name, Primary);

    /// <summary>A constant, which may be negative or start with a cast.</summary>
    public static Expression Literal(string text) => new(text, text[0] == '-' ? Unary : Primary);

    /// <summary>Fills a template's numbered holes.</summary>
    public static Expression Format(string template, params Expression[] operands)
    {
        if (template == "{0}")
        {
            return operands[0];
        }

        bool isOperator = Operators.TryGetValue(template, out int precedence);
        var text = new StringBuilder();
        for (int i = 0; i < template.Length; i++)
        {
            if (template[i] != '{')
            {
                text.Append(template[i]);
                continue;
            }

            int end = template.IndexOf('}', i);
            int number = HoleNumber(template, i, end);

            // The operators associate to the left, so the right operand must bind one level more tightly.
            int required = isOperator ? precedence + number : RequiredPrecedence(template, i, end);
            var operand = operands[number];
            text.Append(operand.Precedence < required ? $"({operand.Text})" : operand.Text);
            i = end;
        }

        return new(text.ToString(), isOperator ? precedence : PrecedenceOf(template));
    }

    public override string ToString() => Text;

    private static int HoleNumber(string template, int open, int close)
    {
        int number = 0;
        for (int digit = open + 1; digit < close; digit++)
        {
            number = (number * 10) + template[digit] - '0';
        }

        return number;
    }

    // What may fill a hole without parentheses, judged by the characters around it.
    private static int RequiredPrecedence(string template, int open, int close)
    {
        bool isFirst = open == 0;
        bool isLast = close + 1 == template.Length;
        bool startsArgument = isFirst || template[open - 1] is '(' or '[' || template[Math.Max(open - 2, 0)] == ',';
        bool endsArgument = isLast ? isFirst : template[close + 1] is ',' or ')' or ']';
        if (startsArgument && endsArgument)
        {
            return Loosest;
        }

        bool isSpaced = (isFirst || template[open - 1] == ' ') && !isLast && template[close + 1] == ' ';
        return isSpaced ? Unary : Primary;
    }

    // Outside brackets, a question mark, or a space that follows no comma, belongs to an infix operator.
    private static int PrecedenceOf(string template)
    {
        int depth = 0;
        for (int i = 0; i < template.Length; i++)
        {
            switch (template[i])
            {
                case '(' or '[':
                    depth++;
                    break;
                case ')' or ']':
                    depth--;
                    break;
                case '?' when depth == 0:
                case ' ' when depth == 0 && template[i - 1] != ',':
                    return Loosest;
            }
        }

        return template[0] is '(' or '-' or '+' or '!' or '~' ? Unary : Primary;
    }
}
