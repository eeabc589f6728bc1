using System.Text;
using Ageing.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = utf8;
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16);
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
using Stream input = Console.OpenStandardInput();
return CommandLine.Run(args, new(input, output, error, Environment.CurrentDirectory) { IsConsole = true });
