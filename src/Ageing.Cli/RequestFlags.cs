using System.CommandLine;
using System.Globalization;

namespace Ageing.Cli;

/// <summary>The flags of analyse that ask it a question.</summary>
internal static class RequestFlags
{
    public static void AddTo(Command command)
    {
        Add<string>("per", "column", "Fit each level of this column alone.");
        Add<string[]>("on", "column", "Life depends on this column; may be repeated.");
        Add<string[]>("ignore", "column", "Do not look for an effect of this column; may be repeated.");
        Add<string[]>("given", "column=value", "A condition of use; may be repeated.");
        Add<string>("mission", "age", "Give the reliability over this age.");
        Add<string>("forecast", "age", "Predict the failures within this much more service.");
        Add<string>("costs", "planned,unplanned", "Find the best age of replacement at these costs.");

        void Add<T>(string name, string value, string description) =>
            command.Options.Add(new Option<T>("--" + name) { HelpName = value, Description = description });
    }

    public static AnalysisRequest Read(ParseResult given) =>
        new()
        {
            Per = given.GetValue<string>("--per"),
            On = given.GetValue<string[]>("--on") ?? [],
            Ignore = given.GetValue<string[]>("--ignore") ?? [],
            Given = [.. (given.GetValue<string[]>("--given") ?? []).Select(text => ReadFlags.Pair(text, "--given"))],
            Mission = given.GetValue<string>("--mission") is { } mission ? Positive(mission, "--mission") : null,
            Forecast = given.GetValue<string>("--forecast") is { } horizon ? Positive(horizon, "--forecast") : null,
            Costs = given.GetValue<string>("--costs")?.Split(',') switch
            {
                null => null,
                [var planned, var unplanned] => (Positive(planned, "--costs"), Positive(unplanned, "--costs")),
                _ => throw new CommandException("--costs needs two numbers, as in 100,800"),
            },
        };

    private static double Positive(string text, string flag) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value > 0
        && double.IsFinite(value)
            ? value
            : throw new CommandException($"{flag} needs a number greater than 0");
}
