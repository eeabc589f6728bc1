using System.Text;

namespace Ageing.Reports;

/// <summary>Text as LaTeX prints it, under pdfLaTeX with no package and under the Unicode engines alike.</summary>
internal static class LatexText
{
    private const int LongestRun = 24;

    // Accented letters that need a font encoding which a paper may not have loaded.
    private const string NeedT1 = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

    private static readonly Dictionary<char, string> Symbols = (
        @"α\alpha β\beta γ\gamma δ\delta ε\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi "
        + @"π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi "
        + @"Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega √\surd −- ·\cdot ×\times ÷\div ±\pm ≤\le ≥\ge ≠\ne ≈\approx ∞\infty ∫\int "
        + @"→\to ²^2 ³^3 ¹^1 ⁻^- °^\circ"
    )
        .Split(' ')
        .ToDictionary(entry => entry[0], entry => $"${entry[1..]}$");

    /// <param name="text">Any text with no control characters.</param>
    /// <param name="wraps">Whether even a long word must be able to break.</param>
    public static string Escape(string text, bool wraps = false)
    {
        var latex = new StringBuilder();
        (int run, int previous) = (0, ' ');
        foreach (Rune letter in text.EnumerateRunes())
        {
            run = letter.Value == ' ' ? 0 : run + 1;
            bool mayBreak = run > LongestRun || (run > 4 && previous is '(' or '/' or '_' or '·' or '\\' or '*');
            latex
                .Append(wraps && mayBreak ? "\\allowbreak{}" : "")
                .Append(previous == '-' && letter.Value == '-' ? "{}" : "");
            latex.Append(letter.IsBmp ? Escape((char)letter.Value) : Foreign(letter));
            (run, previous) = (mayBreak ? 0 : run, letter.Value);
        }
        return latex.ToString();
    }

    private static string Escape(char letter) =>
        letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => "\\" + letter,
            '[' or ']' or '*' => $"{{{letter}}}",
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            '|' => "\\textbar{}",
            '"' => "\\texttt{\\char34}",
            '`' => "\\`{}",
            '–' => "--",
            '…' => "\\dots{}",
            _ when Symbols.TryGetValue(letter, out string? symbol) => symbol,
            < '\u007f' or '—' or '‘' or '’' or '“' or '”' => letter.ToString(),
            >= 'À' and <= 'ž' when !NeedT1.Contains(letter, StringComparison.Ordinal) => letter.ToString(),
            _ => Foreign(new(letter)),
        };

    // pdfLaTeX stops at a letter that it has no font for, so there its number is printed.
    private static string Foreign(Rune letter) =>
        $"\\ifdefined\\Umathcode {letter}\\else{{[U+{letter.Value:X4}]}}\\fi{{}}";
}
