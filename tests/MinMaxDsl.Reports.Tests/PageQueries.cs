using System.Xml.Linq;

namespace MinMaxDsl.Reports.Tests;

internal static class PageQueries
{
    public static IEnumerable<XElement> All(this XElement parent, string tag)
        => parent.Descendants().Where(element => element.Name.LocalName == tag);

    public static IEnumerable<XElement> OfClass(this XElement parent, string name)
        => parent.Descendants().Where(element => element.Attribute("class")?.Value.Split(' ').Contains(name) == true);

    public static IEnumerable<string> Sections(this XElement page) => page.All("section").Select(section => section.Attribute("id").Value);

    public static XElement Section(this XElement page, string id)
        => page.All("section").Single(section => section.Attribute("id").Value == id);

    public static string[] Row(this XElement section, string name)
        => section.All("tr").Select(row => row.Elements().Select(cell => cell.Value.Trim()).ToArray()).First(cells => cells[0] == name);

    public static string Verdict(this XElement page) => page.OfClass("badge").First().Value;

    public static XElement Plot(this XElement page, string title)
        => page.OfClass("plot").First(plot => plot.All("title").Single().Value == title);

    public static HashSet<string> Labels(this XElement plot) => [.. plot.All("text").Select(text => text.Value)];

    public static XElement[] Painted(this XElement plot, string attribute, string colour)
        => [.. plot.Descendants().Where(element => element.Attribute(attribute)?.Value == colour)];
}
