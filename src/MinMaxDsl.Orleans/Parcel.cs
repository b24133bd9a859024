namespace MinMaxDsl.Orleans;

/// <summary>
/// Which side of a parcel has many points. Workers make the same kind of call as a local run would, so the last bits agree.
/// </summary>
internal enum Side
{
    Neither,
    Designs,
    Scenarios,
}

/// <summary>Some outputs at some points. The side that varies is variable-major, as are the values.</summary>
internal sealed record Parcel(int First, int Outputs, Side Side, double[] Design, double[] Scenario, int Count)
{
    public Parcel Slice(int from, int count)
    {
        return this with
        {
            Design = Side == Side.Designs ? Cut(Design) : Design,
            Scenario = Side == Side.Scenarios ? Cut(Scenario) : Scenario,
            Count = count,
        };

        double[] Cut(double[] points)
        {
            var variables = Enumerable.Range(0, points.Length / Count);
            return [.. variables.SelectMany(j => points.AsSpan((j * Count) + from, count).ToArray())];
        }
    }

    public bool IsSameAs(Parcel other)
        => (First, Outputs, Side, Count) == (other.First, other.Outputs, other.Side, other.Count)
            && Design.SequenceEqual(other.Design)
            && Scenario.SequenceEqual(other.Scenario);

    public Task<(double[] Values, string?[] Faults)> EvaluateOn(IWorkerService worker)
        => worker.Evaluate(First, Outputs, (int)Side, Design, Scenario, Count);

    /// <summary>Evaluates here. A point that throws is NaN, and gets the text of its exception.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="isCheapToRepeat">Whether to try the whole batch first, which does not say which point threw.</param>
    public (double[] Values, string?[] Faults) Evaluate(IProblem problem, bool isCheapToRepeat)
    {
        double[] values = new double[Outputs * Count];
        string?[] faults = new string?[Count];
        if (Count == 1)
        {
            faults[0] = Call(problem, values);
            return (values, faults);
        }

        if (isCheapToRepeat && Call(problem, values) is null)
        {
            return (values, faults);
        }

        for (int k = 0; k < Count; k++)
        {
            double[] point = new double[Outputs];
            faults[k] = Slice(k, 1).Call(problem, point);
            CopyInto(point, k, values);
        }

        return (values, faults);
    }

    /// <summary>Copies the values of a slice into those of the whole.</summary>
    public void CopyInto(double[] part, int from, double[] values)
    {
        int count = part.Length / Math.Max(Outputs, 1);
        for (int i = 0; i < Outputs; i++)
        {
            part.AsSpan(i * count, count).CopyTo(values.AsSpan((i * Count) + from));
        }
    }

    private string? Call(IProblem problem, double[] values)
    {
        var outputs = First..(First + Outputs);
        try
        {
            switch (Side)
            {
                case Side.Designs:
                    problem.EvaluateDesigns(outputs, Design, Scenario, values);
                    break;
                case Side.Scenarios:
                    problem.EvaluateScenarios(outputs, Design, Scenario, values);
                    break;
                default:
                    problem.Evaluate(outputs, Design, Scenario, values);
                    break;
            }

            return null;
        }
        catch (Exception failure)
        {
            Array.Fill(values, double.NaN);
            return $"{failure.GetType().Name}: {failure.Message}";
        }
    }
}
