using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace MinMaxDsl.Numerics;

/// <summary>Refuses an unusable setting. In a property's accessor the name is that of the property; elsewhere, give it.</summary>
/// <remarks>MinMaxDsl.NLopt compiles this file too, so it uses nothing else of the library.</remarks>
internal static class Argument
{
    /// <summary>Returns the value if the rule holds. The rule ends the sentence "The setting must be …".</summary>
    public static T Require<T>(T value, bool holds, string rule, [CallerMemberName] string name = "")
        => holds ? value : throw new ArgumentOutOfRangeException(name, Invariant($"{name} must be {rule}, but is {value}."));

    public static T NotNull<T>(T? value, [CallerMemberName] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);
}
