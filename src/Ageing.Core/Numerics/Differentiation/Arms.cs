namespace Ageing.Numerics.Differentiation;

/// <summary>One side of the test of whether the first of two steps is less than the second.</summary>
internal sealed record Arm(int First, int Second, bool IsLess);

/// <summary>
/// Finds the steps that only one arm of a branch needs. Rows are in order of time and most branches guard a tail, so a
/// whole block of rows can usually do without one arm.
/// </summary>
internal static class Arms
{
    /// <summary>Each step's arm; null if it is always needed. A branch within an arm belongs to that arm.</summary>
    /// <param name="steps">A tape's steps.</param>
    /// <param name="read">Those that are read from outside.</param>
    public static Arm?[] Of(Instruction[] steps, int[] read)
    {
        var arms = new Arm?[steps.Length];
        var isNeeded = new bool[steps.Length];
        Array.ForEach(read, step => Need(step, null));
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            int[] operands = steps[i].Operands;
            bool opens = steps[i].Operation == Operation.IfLess && arms[i] is null;
            for (int k = 0; k < operands.Length && isNeeded[i]; k++)
                Need(operands[k], opens && k >= 2 ? new(operands[0], operands[1], IsLess: k == 2) : arms[i]);
        }
        return arms;

        void Need(int step, Arm? arm)
        {
            bool followsTest = arm is not null && step > Math.Max(arm.First, arm.Second);
            arms[step] = followsTest && (!isNeeded[step] || arms[step] == arm) ? arm : null;
            isNeeded[step] = true;
        }
    }
}
