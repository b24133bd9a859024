namespace MinMaxDsl.Evaluation;

/// <summary>Marks an exception that says the model could not be reached. It says nothing about the point, so it is never treated as NaN.</summary>
internal interface ITransportFault;
