using PrettyPrompt;
using PrettyPrompt.Consoles;

namespace Ageing.Cli;

/// <summary>Editing and history at the prompt, through PrettyPrompt.</summary>
internal sealed class LineEditor : PromptCallbacks
{
    public const string Prompt = "ageing> ";

    public static bool IsAvailable =>
        !Console.IsOutputRedirected
        && (OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("TERM") is not (null or "" or "dumb"))
        && Console.WindowWidth > 2 * Prompt.Length;

    /// <summary>Each whole text that is typed, until Ctrl-D.</summary>
    public static IEnumerable<string> Texts()
    {
        var prompt = new Prompt(
            callbacks: new LineEditor(),
            console: new PlainConsole(),
            configuration: new(
                prompt: Prompt,
                maxCompletionItemsCount: 1,
                proportionOfWindowHeightForCompletionPane: 0.01
            )
        );
        try
        {
            for (
                PromptResult result;
                (result = prompt.ReadLineAsync().GetAwaiter().GetResult()) is not KeyPressCallbackResult;

            )
            {
                if (!result.IsSuccess)
                    continue;

                // The library would keep Ctrl-C from the statement that is about to run.
                Console.TreatControlCAsInput = false;
                yield return result.Text;
            }
        }
        finally
        {
            prompt.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [
            (new(ConsoleModifiers.Control, ConsoleKey.D), (text, _, _) =>
                Task.FromResult(text.Length == 0 ? new KeyPressCallbackResult("", null) : null)
            ),
        ];

    // Enter inside braces or brackets starts another line.
    protected override Task<KeyPress> TransformKeyPressAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult(
            keyPress.ConsoleKeyInfo is { Key: ConsoleKey.Enter } && ScriptSession.IsUnfinished(text)
                ? new KeyPress(new('\n', ConsoleKey.Enter, shift: true, alt: false, control: false))
                : keyPress
        );

    /// <summary>The console, with two habits of the library turned off.</summary>
    private sealed class PlainConsole : SystemConsole, IConsole
    {
        private bool _isInSequence;

        // A terminal that does not answer would hang the prompt, and only menus need to know.
        int IConsole.CursorTop => 0;

        // Keys that come together would be taken for a paste, whose line ends run nothing.
        bool IConsole.KeyAvailable => _isInSequence = _isInSequence && KeyAvailable;

        ConsoleKeyInfo IConsole.ReadKey(bool intercept)
        {
            ConsoleKeyInfo key = ReadKey(intercept);
            _isInSequence |= key.Key == ConsoleKey.Escape;
            return key;
        }
    }
}
