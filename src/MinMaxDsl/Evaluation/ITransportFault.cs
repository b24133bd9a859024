namespace MinMaxDsl.Evaluation;

/// <summary>Marks an exception that says the model could not be reached. It says nothing of the point, so never counts as NaN.</summary>
internal interface ITransportFault;
