namespace MinMaxDsl.Problems;

/// <summary>The constraints of the GF family that can be attached to any host.</summary>
internal enum GfConstraint
{
    /// <summary>A half-space that just holds the host's optimum.</summary>
    C1,

    /// <summary>The same, flat at zero where it is met.</summary>
    C2,

    /// <summary>A half-space shifted by a quarter of the range, to cut off the host's optimum. It is our addition.</summary>
    C1q,

    /// <summary>The same, flat at zero where it is met.</summary>
    C2q,

    /// <summary>Zero in a small box around the host's optimum, and one elsewhere.</summary>
    C3,

    /// <summary>Zero in that box, and Rastrigin's function elsewhere.</summary>
    C4,

    /// <summary>Zero in that box, and a twisted Rastrigin's function elsewhere.</summary>
    C5,

    /// <summary>A narrow crevice through the host's optimum.</summary>
    C6,

    /// <summary>A ridge over the host's optimum, whose worst case is a cusp.</summary>
    C7,
}
