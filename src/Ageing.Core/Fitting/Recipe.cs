namespace Ageing.Fitting;

/// <summary>Gets a model from a sample; null if it has none. It serves one thread.</summary>
internal delegate LifetimeModel? Refit(Lifetimes sample);

/// <summary>How a fit was made, so that a bootstrap can treat each resample in the same way.</summary>
internal delegate Refit Recipe(CancellationToken cancellation);
