namespace MinMaxDsl.Analyzers.Tests;

public class VariableRuleTests
{
    [Theory]
    [InlineData("[Design(0, 1)] «float¦double» {|MMX005:x|}")]
    [InlineData("[Design(0, 1)] double«?¦» {|MMX005:x|}")]
    [InlineData("[Design(0, 1, Length = 2)] double[«,¦»] {|MMX005:x|}")]
    [InlineData("[Design] «Huge¦DayOfWeek» {|MMX005:x|}")]
    [InlineData("[Design] double x, [{|MMX013:Uncertain|}] «double¦bool» u")]
    [InlineData("[Design] double x, [{|MMX013:Uncertain(Lower = 0«¦, Upper = 1»)|}] double u")]
    [InlineData("[Design(0, 1, Start = 1), {|MMX004:Design(2, 3, Start = «3¦1»)|}] double x")]
    [InlineData("[{|MMX013:Design(«0, 1, ¦»Values = [1])|}] double x")]
    [InlineData("[{|MMX013:Design(0, 1«¦, Length = 2»)|}] double[] x")]
    [InlineData("[{|MMX013:Design(\"«y¦x»\", 0, 1)|}] double x")]
    [InlineData("[Design({|MMX013:Values = [1, «2.5¦2»]|})] int x")]
    [InlineData("[Design(0, 1, «Length = 2, ¦»{|MMX013:LengthFrom = nameof(N)|})] double[] x")]
    [InlineData("[Design(0, 1), {|MMX004:«Uncertain¦Design»(2, 3)|}] double x")]
    [InlineData("[Design(0, 1, Unit = \"m\"), {|MMX004:Unit(\"«mm¦m»\")|}] double x")]
    [InlineData("[Design(0, 1, Length = 2), {|MMX004:Design(2, 3, Length = «3¦2»)|}] double[] x")]
    public void AnUnusableDeclarationIsReported(string parameter) => Check(parameter);

    [Theory]
    [InlineData("[{|MMX101:Design(«5¦2», 2)|}] double x")]
    [InlineData("[{|MMX101:Design(Lower = «3¦2», UpperFrom = nameof(Two))|}] double x")]
    [InlineData("[Design] double x, [{|MMX102:Uncertain(0, double.«PositiveInfinity¦MaxValue»)|}] double u")]
    [InlineData("[Design] double x, [{|MMX102:Uncertain(0, «double¦int».MaxValue)|}] int u")]
    [InlineData("[{|MMX102:Design(Lower = double.«Positive¦Negative»Infinity)|}] double x")]
    [InlineData("[{|MMX102:Design(Upper = double.«NaN¦PositiveInfinity»)|}] int x")]
    [InlineData("[Design({|MMX111:Start = «double.NaN¦0»|})] double x")]
    [InlineData("[Design({|MMX111:Start = double.«PositiveInfinity¦Epsilon»|})] double x")]
    [InlineData("[Design({|MMX111:Start = 2.5|})] «int¦double» x")]
    [InlineData("[Design(Upper = -1), Design(Lower = 1, {|MMX111:Start = «0¦-4»|})] double x")]
    [InlineData("[Design(Values = [1, 3], {|MMX111:Start = «2¦3»|})] double x")]
    [InlineData("[Design(Lower = 0, UpperFrom = nameof(N), {|MMX111:Start = «-¦»1e9|})] double x")]
    [InlineData("[Design({|MMX111:Start = «2¦1»|})] bool x")]
    [InlineData("[Design({|MMX201:Length = 1_000_00«1¦0»|})] double[] x")]
    [InlineData("[Design({|MMX201:Length = 600_00«1¦0»|})] double[] x, [Design(Length = 400_000)] double[] y")]
    [InlineData("[{|MMX102:Design(0, 3e9)|}] «int¦double» x")]
    [InlineData("[Design({|MMX102:Values = [«double.NaN¦0»]|})] double x")]
    [InlineData("[{|MMX103:Design(0.2, «0.8¦1»)|}] int x")]
    [InlineData("[Design({|MMX104:Values = [«¦1»]|})] double x")]
    [InlineData("[{|MMX104:Design(«7¦6», 9)|}] DayOfWeek x")]
    [InlineData("[Design(0, 1, {|MMX201:Length = «-1¦1»|})] double[] x")]
    [InlineData("[Design(0, 1, {|MMX201:Length = «int.MaxValue¦9»|})] double[] x, [Design(0, 1, Length = 9)] double[] y")]
    public void UnusableBoundsAndLengthsAreReported(string parameter) => Check(parameter);

    [Theory]
    [InlineData("[Design(0, 1, {|MMX007:LengthFrom = \"«M¦N»\"|})] double[] x")]
    [InlineData("[Design(0, 1, {|MMX007:LengthFrom = nameof(«n¦N»)|})] double[] x, [Design(1, 2)] int n")]
    [InlineData("[Design(0, 1, {|MMX007:LengthFrom = nameof(«Other¦P».N)|})] double[] x")]
    [InlineData("[Design(0, 1, {|MMX007:LengthFrom = nameof(«Local¦Other».Shared)|})] double[] x")]
    [InlineData("[Design(0, 1, {|MMX007:LengthFrom = nameof(«Written¦N»)|})] double[] x")]
    [InlineData("[Design(0, 1, {|MMX008:LengthFrom = nameof(Many«¦.Length»)|})] double[] x")]
    [InlineData("[Design(Lower = 0, {|MMX008:UpperFrom = nameof(Many)|}«¦, Length = 1»)] double«¦[]» x")]
    [InlineData("[Design({|MMX008:ValuesFrom = nameof(«N¦Many»)|})] double x")]
    public void AnUnusableMemberIsReported(string parameter) => Check(parameter);

    [Theory]
    [InlineData("[Constraint] double G([{|MMX004:Design(0, «2¦1»)|}] double x) => x;")]
    [InlineData("[Constraint] double G([{|MMX004:«Uncertain¦Design»(0, 1)|}] double x) => x;")]
    [InlineData("[Constraint, {|MMX013:Design(«¦\"y\", »0, 1)|}] double G(double x«¦, double y») => x;")]
    public void ASecondDeclarationMustAgreeAndHaveAName(string method)
        => Marked.CheckMembers("[Objective] double F([Design(0, 1)] double x) => x; " + method);

    private static void Check(string parameters) => Marked.Check($$"""
        enum Huge : long { Far = long.MaxValue }
        class Other { public int N => 1; public static int Shared => 1; }
        file class Local { public static int Shared => 1; }

        partial class P
        {
            const double Two = 2;
            int N => 2;
            int Written { set { } }
            double[] Many => [1];
            [Objective] double F({{parameters}}) => 0;
        }
        """);
}
