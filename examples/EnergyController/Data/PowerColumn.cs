using System.Globalization;
using EnergyController.Model;

namespace EnergyController.Data;

/// <summary>A column of mean powers in kW, or of each half hour's energy if its name ends in kWh.</summary>
internal sealed record PowerColumn(int Index, string Name, string Unit)
{
    // No home draws this much, so a larger number is in watts, or stands for a missing value.
    private const double MaxPower = 100;

    private static readonly string[] Units = ["kW", "kWh", "W", "Wh", "MW", "MWh"];

    /// <summary>The column with one of these names, in any case, and with or without a unit.</summary>
    public static PowerColumn? Find(Row header, string[] names)
    {
        PowerColumn[] found = [..
            from cell in header.Cells.Index()
            from unit in Units.Prepend("")
            where names.Any(name => name + Letters(unit) == Letters(cell.Item))
            select new PowerColumn(cell.Index, cell.Item, unit == "" ? "kW" : unit)];
        return found switch
        {
            [] => null,
            [var column] => column.Checked(header),
            _ => throw header.Fault($"'{found[0].Name}' and '{found[1].Name}' name the same thing. Rename the column that is not meant."),
        };
    }

    public static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The column in the unit that a row gives for it; null if the cell is neither a unit nor blank.</summary>
    public PowerColumn? WithUnitIn(Row row)
    {
        string letters = Letters(row[Index]);
        if (letters == "")
        {
            return this;
        }

        string? unit = Array.Find(Units, known => Letters(known) == letters);
        return unit is null ? null : (this with { Unit = unit }).Checked(row);
    }

    /// <summary>The power in a row, in kW. A comma is a decimal mark, since no value reaches a thousand.</summary>
    public double Read(Row row)
    {
        string cell = row[Index];
        string number = cell.EndsWith(Unit, StringComparison.OrdinalIgnoreCase) ? cell[..^Unit.Length].TrimEnd() : cell;
        string plain = number.Replace(',', '.').Replace('−', '-');
        if (!double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
        {
            throw row.Fault(cell == "" ? $"{Name} is empty." : $"{Name} is '{cell}', which is not a number of {Unit}.");
        }

        double power = Unit == "kWh" ? value / Home.Step : value;
        if (power is < 0 or > MaxPower)
        {
            throw row.Fault($"{Name} is {cell} {Unit}, but a home's power must be from 0 to {MaxPower} kW.");
        }

        return power;
    }

    private PowerColumn Checked(Row row)
        => Unit is "kW" or "kWh" ? this : throw row.Fault($"'{Name}' is in {Unit}. Convert it to kW or kWh.");
}
