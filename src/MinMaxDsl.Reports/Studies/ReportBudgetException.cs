namespace MinMaxDsl.Reports.Studies;

/// <summary>Ends a part of a study at one of the report's limits. The message is the end of a sentence.</summary>
internal sealed class ReportBudgetException(string shortage) : Exception(shortage);
