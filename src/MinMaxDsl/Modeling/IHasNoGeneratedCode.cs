namespace MinMaxDsl.Modeling;

/// <summary>Marks a problem whose batches only call the user's model point by point, so that there is nothing to compare with it.</summary>
internal interface IHasNoGeneratedCode;
