using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace MinMaxDsl.Numerics;

/// <summary>Refuses an unusable setting where it is written. Null stands for a default, and passes.</summary>
internal static class Argument
{
    public static T Require<T>(T value, bool holds, string rule, [CallerMemberName] string name = "")
        => holds ? value : throw new ArgumentOutOfRangeException(name, Invariant($"{name} must be {rule}, but is {value}."));

    public static T NotNull<T>(T? value, [CallerMemberName] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);
}
