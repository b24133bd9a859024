using System.Text.RegularExpressions;

namespace MinMaxDsl.Manual.Tests;

public class LinkTests
{
    [Fact]
    public void EveryLinkLeadsSomewhere() => Assert.Empty(
        from page in Pages.All
        from link in Regex.Matches(Pages.Read(page), @"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)")
        let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
        let anchor = link.Groups[2].Value
        where !Path.Exists(Path.Combine(Pages.Root, target)) || (anchor.Length > 0 && !Anchors(target).Contains(anchor))
        select $"{page} {link}");

    [Fact]
    public void TheReadmeListsEveryPage()
        => Assert.All(Pages.All.Except(["README.md"]), page => Assert.Contains($"]({page})", Pages.Read("README.md")));

    private static IEnumerable<string> Anchors(string page)
        => Regex.Matches(Pages.Read(page), "^#+ (.*)$", RegexOptions.Multiline)
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
}
