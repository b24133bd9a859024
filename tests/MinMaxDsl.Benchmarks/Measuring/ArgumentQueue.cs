namespace MinMaxDsl.Benchmarks.Measuring;

/// <summary>Takes the values of options from the arguments that have yet to be read.</summary>
internal static class ArgumentQueue
{
    /// <exception cref="FormatException">There is none.</exception>
    public static string TakeText(this Queue<string> rest, string option)
        => rest.TryDequeue(out string text) ? text : throw new FormatException($"{option} needs a value.");

    /// <exception cref="FormatException">There is none, or it is not a positive whole number.</exception>
    public static int TakeNumber(this Queue<string> rest, string option)
    {
        bool isValid = int.TryParse(rest.TakeText(option), out int number) && number > 0;
        return isValid ? number : throw new FormatException($"{option} needs a positive whole number.");
    }

    public static bool TryTake(this Queue<string> rest, string word)
        => rest.TryPeek(out string next) && next == word && rest.TryDequeue(out _);
}
