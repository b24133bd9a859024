using System.Runtime.InteropServices;

namespace MinMaxDsl.NLopt;

/// <summary>The functions of <c>nlopt.h</c> that are used. <see cref="NLoptLibrary.Require"/> must come first.</summary>
internal static unsafe partial class Native
{
    public const string Library = "nlopt";

    [LibraryImport(Library, EntryPoint = "nlopt_version")]
    public static partial void Version(out int major, out int minor, out int patch);

    [LibraryImport(Library, EntryPoint = "nlopt_srand")]
    public static partial void Seed(CULong seed);

    [LibraryImport(Library, EntryPoint = "nlopt_algorithm_from_string", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int AlgorithmNamed(string name);

    [LibraryImport(Library, EntryPoint = "nlopt_result_to_string")]
    public static partial nint NameOf(Result result);

    [LibraryImport(Library, EntryPoint = "nlopt_create")]
    public static partial nint Create(int algorithm, uint dimension);

    [LibraryImport(Library, EntryPoint = "nlopt_destroy")]
    public static partial void Destroy(nint options);

    [LibraryImport(Library, EntryPoint = "nlopt_get_errmsg")]
    public static partial nint ErrorMessage(nint options);

    [LibraryImport(Library, EntryPoint = "nlopt_set_lower_bounds")]
    public static partial Result SetLowerBounds(nint options, ReadOnlySpan<double> bounds);

    [LibraryImport(Library, EntryPoint = "nlopt_set_upper_bounds")]
    public static partial Result SetUpperBounds(nint options, ReadOnlySpan<double> bounds);

    [LibraryImport(Library, EntryPoint = "nlopt_set_min_objective")]
    public static partial Result SetObjective(
        nint options,
        delegate* unmanaged[Cdecl]<uint, double*, double*, nint, double> function,
        nint data);

    [LibraryImport(Library, EntryPoint = "nlopt_add_inequality_mconstraint")]
    public static partial Result AddConstraints(
        nint options,
        uint count,
        delegate* unmanaged[Cdecl]<uint, double*, uint, double*, double*, nint, void> function,
        nint data,
        ReadOnlySpan<double> tolerances);

    [LibraryImport(Library, EntryPoint = "nlopt_set_xtol_abs1")]
    public static partial Result SetStepTolerance(nint options, double tolerance);

    [LibraryImport(Library, EntryPoint = "nlopt_set_initial_step1")]
    public static partial Result SetInitialStep(nint options, double step);

    [LibraryImport(Library, EntryPoint = "nlopt_set_maxeval")]
    public static partial Result SetMaxEvaluations(nint options, int evaluations);

    [LibraryImport(Library, EntryPoint = "nlopt_force_stop")]
    public static partial Result ForceStop(nint options);

    [LibraryImport(Library, EntryPoint = "nlopt_optimize")]
    public static partial Result Optimize(nint options, Span<double> point, out double value);
}
