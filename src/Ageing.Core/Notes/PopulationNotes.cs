namespace Ageing.Notes;

/// <summary>What is said of modes of failure, limited and mixed populations, truncation and logs of repairs.</summary>
internal static class PopulationNotes
{
    public sealed record UnseenModes(ValueList<string> Modes)
        : Note(
            $"No unit failed by {Listed(Modes.Select(mode => $"'{Clipped(mode)}'"), "or")}, so that has no estimate "
                + "and is left out."
        );

    public sealed record SuspendedMidway()
        : Note(
            "A unit that failed by another mode within an interval is taken as suspended at its middle, which is "
                + "approximate if the intervals are wide."
        );

    public sealed record Independent()
        : Note("The modes are taken to act independently, which no such data can test.");

    public sealed record OneFailure() : Note("There is only one failure by this mode, so its law is barely known.");

    public sealed record ConstantHazard()
        : Note("No family named has an estimate for this mode, so the system gives it a constant hazard.");

    public sealed record OfSystem(ValueList<string> Modes, ValueList<string> Families)
        : Note(
            "The model is the series system of "
                + $"{Listed(Modes.Zip(Families, (mode, family) => $"{Clipped(mode)} ({family})"))}."
        );

    public sealed record Limited(double P) : Note($"The data show a limit to the share that can fail ({Chance(P)}).");

    public sealed record NoLimit(string Plain, double P, bool IsBelowOne)
        : Note(
            "There is no evidence of a limit: "
                + $"{(IsBelowOne ? $"the data cannot tell the share from 1 ({Chance(P)})" : "the best share is 1")}. "
                + $"Use {Plain} itself."
        );

    public sealed record PartAddsNothing(int Part, string Simpler)
        : Note(
            $"Part {Part} is not needed: apart from spikes on a few times, nothing fits clearly better than {Simpler} "
                + "alone, which is given."
        );

    public sealed record PartNotNeeded(string Simpler, double Ratio, int Simulated)
        : Note(
            $"A part is not needed: the likelihood ratio against {Simpler} is {Rounded(Ratio, 3)}, "
                + (
                    Simulated == 0
                        ? "which is well within chance."
                        : $"and 2 of {Simulated} samples drawn from that law gave as much."
                )
        );

    public sealed record PartsNeeded(string Simpler, double Ratio, int Simulated)
        : Note(
            $"Every part is needed: the likelihood ratio against {Simpler} is {Rounded(Ratio, 3)}, "
                + (
                    Simulated == 0
                        ? "far beyond chance."
                        : $"and at most 1 of {Simulated} samples drawn from that law gave as much."
                )
        );

    public sealed record PartRunsAway()
        : Note(
            "One family is not enough, but the data do not fix every part. If some units never fail, try limited(…)."
        );

    public sealed record AmongFailing(double Share)
        : Note($"Only {Rounded(100 * Share, 3)}% can ever fail, so the percentiles are among those.");

    public sealed record PastShare(double Share)
        : Note($"Only {Rounded(100 * Share, 3)}% can ever fail, so later percentiles are left out.");

    public sealed record Truncated()
        : Note(
            "The data are right-truncated: how many units outlive their limits follows only from the form of the law."
        );

    public sealed record Log(string Column, int Machines, double Repairs)
        : Note(
            $"This is a log of {Counted(Repairs, "repair")} of {Counted(Machines, "machine")}, named in column "
                + $"'{Clipped(Column)}'. "
                + "A repair is taken to leave a machine as old as it was, so each stretch between two events is a row."
        );

    public sealed record NoLastAge(int Machines)
        : Note(
            $"No last age is given for {Counted(Machines, "machine")}, so the watch is taken to end at the last "
                + "repair. If it went on, the rate here is too high."
        );

    public sealed record MeanCumulative(int Machines, bool IsRobust)
        : Note(
            "This is the mean cumulative function: the repairs of one machine by each age. "
                + (
                    IsRobust ? "Its variance is robust to differences among the machines."
                    : Machines == 1 ? "With one machine, its variance is that of a Poisson process."
                    : $"With only {Machines} machines, its variance is the larger of the robust one and a Poisson "
                        + "process's."
                )
        );

    public sealed record Process(bool IsPowerLaw)
        : Note(
            $"This is {(IsPowerLaw ? "the power-law process" : "a Poisson process")} of repairs: hazard is their "
                + "rate, cumhazard their "
                + "mean number, and a life is the age at the first. Only 'interval bootstrap' allows for machines "
                + "that differ."
        );

    /// <summary>A p-value for people.</summary>
    public static string Chance(double p) => p < 0.001 ? "p < 0.001" : "p = " + Rounded(p, 2);
}
