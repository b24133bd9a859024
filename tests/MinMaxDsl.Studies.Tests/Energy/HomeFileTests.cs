using System.Text;
using EnergyController.Data;
using static MinMaxDsl.Studies.Tests.Energy.SampleFile;

namespace MinMaxDsl.Studies.Tests.Energy;

public sealed class HomeFileTests : IDisposable
{
    private static readonly Dictionary<string, string> Spellings = new()
    {
        ["plain"] = Plain,
        ["Windows line ends"] = Plain.Replace("\n", "\r\n"),
        ["semicolons and decimal commas"] = Plain.Replace(',', ';').Replace('.', ','),
        ["tabs"] = Plain.Replace(',', '\t'),
        ["quoted decimal commas"] = Text(row: "\"{0:s}\",\"{1}\",\"{2}\"").Replace('.', ','),
        ["other names, case and order"] = Text("PV (kW), Time Stamp ,CONSUMPTION_KW", "{2}, {0:s} ,{1}"),
        ["a title, blank rows and a total"] = Text("sep=,\nMy \"solar home\n\n,GC,GG\n,,") + "\nTotal,1,2\n",
        ["energies"] = Text("time,GC [kWh],GG [kWh]", hours: 0.5),
        ["a row of units"] = Text("time,GC,GG\n,kWh,kWh", hours: 0.5),
        ["day first"] = Text(row: "{0:dd/MM/yyyy H:mm},{1},{2}"),
        ["month first"] = Text(row: "{0:M/d/yy h:mm tt},{1},{2}"),
        ["dots"] = Text(row: "{0:dd.MM.yyyy HH:mm},{1},{2}"),
        ["month names"] = Text(row: "{0:d MMM yyyy HH:mm},{1},{2}"),
        ["an offset"] = Text(row: "{0:s}+10:00,{1},{2}"),
        ["day numbers"] = Text(row: "{3:0.#####},{1},{2}"),
        ["date and time apart"] = Text("Date,Time,GC,GG", "{0:yyyy-MM-dd},{0:HH:mm},{1},{2}"),
        ["row numbers first"] = Text(",,GC,GG", "{4},{0:s},{1},{2}"),
        ["stamped at the end"] = Text(shift: 30),
        ["newest first"] = string.Join('\n', Plain.Split('\n').Skip(1).Reverse().Prepend(",GC,GG")),
    };

    private static readonly Dictionary<string, string> Faults = new()
    {
        ["line 5: '2011-07-01 02:00:00' comes 60 minutes after '2011-07-01 01:00:00' on line 4"] = With(5, null),
        ["line 5: '2011-07-01 01:00' repeats the time on line 4"] = With(5, "2011-07-01 01:00,1,0"),
        ["line 5: GC is 'n/a'"] = With(5, "2011-07-01 01:30,n/a,0"),
        ["line 7: GC is 'NaN'"] = "Title\n\n" + With(5, "2011-07-01 01:30,NaN,0"),
        ["line 5: GG is empty"] = With(5, "2011-07-01 01:30,1"),
        ["line 2: GC is empty"] = With(2, "2011-07-01 00:00,,"),
        ["line 5: GG is -1 kW"] = With(5, "2011-07-01 01:30,1,-1"),
        ["line 5: GC is 392 kW"] = With(5, "2011-07-01 01:30,392,0"),
        ["line 5: 'soon' is not a date"] = With(5, "soon,1,0"),
        ["line 5: it has 4 cells"] = With(5, "2011-07-01 01:30,0,4,0"),
        ["line 2: the record starts at 00:30"] = With(2, null),
        ["line 336: the last day has 47"] = With(337, null),
        ["line 49: the record ends after 1 of the 7 days"] = string.Join('\n', Plain.Split('\n').Take(49)),
        ["line 1: 'GC (W)' is in W"] = Text(",GC (W),GG (W)"),
        ["line 1: 'GC' and 'Load' name the same thing"] = Text(",GC,GG,Load"),
        ["line 1: no rows"] = ",GC,GG\n",
        ["GC is 0 throughout"] = Text(hours: 0),
        ["no header was found"] = "",
    };

    private readonly Folder folder = new();

    public static TheoryData<string> SpellingNames => [.. Spellings.Keys];

    public static TheoryData<string> Messages => [.. Faults.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(SpellingNames))]
    public void EverySpellingGivesTheSameHome(string name) => AssertIsSample(folder.Write("home.csv", Spellings[name]));

    [Fact]
    public void EveryEncodingGivesTheSameHome()
    {
        Encoding[] marked = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        Encoding[] unmarked = [new UnicodeEncoding(false, false), new UnicodeEncoding(true, false), Encoding.Latin1];
        Assert.All(marked.Concat(unmarked), encoding => AssertIsSample(folder.Write("home.csv", "Zähler\n" + Plain, encoding)));
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public void AFaultNamesItsFileLineAndCause(string message)
    {
        string path = folder.Write("home.csv", Faults[message]);
        Assert.StartsWith($"{path}: {message}", Assert.Throws<InvalidDataException>(() => HomeFile.ReadAll(path)).Message);
    }

    [Fact]
    public void AFolderGivesItsCsvFilesInOrder()
    {
        Assert.Contains("has no .csv file", Assert.Throws<InvalidDataException>(() => HomeFile.ReadAll(folder.Path)).Message);
        folder.Write("b.CSV", Plain);
        folder.Write("a.csv", Text(shift: 24 * 60));
        folder.Write("notes.txt", "Not a home.");
        Assert.Equal([("a.csv", 5), ("b.CSV", 4)], HomeFile.ReadAll(folder.Path).Select(home => (home.Name, home.FirstWeekday)));
    }

    private static void AssertIsSample(string path)
    {
        var home = Assert.Single(HomeFile.ReadAll(path));
        Assert.Equal(4, home.FirstWeekday);
        Assert.Equal(Demand, home.Demand);
        Assert.Equal(Solar, home.Solar);
    }
}
