namespace MinMaxDsl.Optimizers;

/// <summary>A way to store the matrix B of a <see cref="DampedBfgs"/>.</summary>
internal interface IBfgsMatrix
{
    double this[int i, int j] { get; }

    void Multiply(double[] vector, double[] product);

    void Scale(double factor);

    /// <summary>B ← B + yy'/s'y - Bss'B/s'Bs, given s, y, Bs and the two positive products.</summary>
    void Update(double[] step, double[] gradientChange, double[] product, double sy, double sBs);
}
