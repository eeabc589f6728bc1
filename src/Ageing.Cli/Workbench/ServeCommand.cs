using System.CommandLine;
using System.Globalization;

namespace Ageing.Cli.Workbench;

/// <summary>The serve command: the workbench, until it is stopped.</summary>
internal static class ServeCommand
{
    public static Command Create(Terminal terminal, OutputOptions output)
    {
        var port = new Option<string>("--port")
        {
            Description = $"The port on 127.0.0.1; 0 for any that is free (default {Server.UsualPort}, if it is free).",
            HelpName = "n",
        };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the address." };
        var command = new Command("serve", "Open the workbench: a page for a spreadsheet or a script.")
        {
            port,
            noBrowser,
        };
        return command.Doing(terminal, (given, cancellation) =>
        {
            if (output.HasFormat(given) || output.File(given) is not null)
                throw new CommandException("serve writes no results; download them from its page");
            ScriptOptions flags = output.ScriptOptions(given);
            using var server = Server.Start(
                Port(given.GetValue(port)),
                new() { Seed = flags.Seed, Threads = flags.Threads }
            );
            terminal.Output.Write($"{server.Address}\n");
            terminal.Output.Write("The workbench is at that address, whose key is yours alone. Ctrl-C stops it.\n");
            terminal.Output.Flush();
            using Browser? browser = given.GetValue(noBrowser) ? null : Browser.Open(server.Address, terminal.Error);
            cancellation.WaitHandle.WaitOne();
            return Exit.Success;
        });
    }

    private static int? Port(string? text) =>
        text is null ? null
        : ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) ? port
        : throw new CommandException($"--port needs a whole number from 0 to 65535, not '{text}'");
}
