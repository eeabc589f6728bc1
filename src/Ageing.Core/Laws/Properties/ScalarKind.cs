namespace Ageing.Laws.Properties;

/// <summary>The scalars, named as a script spells them.</summary>
internal enum ScalarKind
{
    Mean,
    Variance,
    Median,
    Mode,
    Skewness,
    Kurtosis,
    Bowley,
    Moors,
    Quantile,
    Moment,
    Mgf,
    Shannon,
    Renyi,
    Tsallis,
    GeneralizedEntropy,
    Lorenz,
    Bonferroni,
    Joint,
    MeanDeviation,
    MedianDeviation,
    IncompleteMoment,
    Pwm,
}
