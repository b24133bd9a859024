using MinMaxDsl;

namespace EnergyController.Model;

/// <summary>What one home consumes and what its solar panels generate, for each half hour from a midnight on.</summary>
/// <param name="FirstWeekday">The day of the week on which the record starts, with 0 for Monday.</param>
internal sealed record Home(string Name, int FirstWeekday, [property: Unit("kW")] double[] Demand, [property: Unit("kW")] double[] Solar)
{
    public const int StepsPerDay = 48;

    [Unit("h")] public const double Step = 0.5;

    public int Days => Demand.Length / StepsPerDay;
}
