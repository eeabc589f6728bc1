// The yardstick for start-up: a .NET program that prints one line.
Console.WriteLine("Hello");
