namespace Ageing.Laws.Properties;

/// <summary>The functions of time, named as a script spells them.</summary>
internal enum FunctionKind
{
    Density,
    Cdf,
    Survival,
    Hazard,
    Cumhazard,
    Rhazard,
    Cumrhazard,
    Lor,
    Ai,
    Rai,
    Mrl,
    Vitality,
    Mit,
}
