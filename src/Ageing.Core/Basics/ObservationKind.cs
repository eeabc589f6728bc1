namespace Ageing;

/// <summary>What is known about when a unit failed.</summary>
public enum ObservationKind : byte
{
    /// <summary>It failed at the time.</summary>
    Failure,

    /// <summary>It was still running at the time: a suspension.</summary>
    Right,

    /// <summary>It had already failed by the time.</summary>
    Left,

    /// <summary>It failed after the time, and by the upper time.</summary>
    Interval,
}
