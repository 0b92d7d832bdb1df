using System.Text;

namespace Wsd.Server.CommandLine.Scripting;

/// <summary>Lines from standard input.</summary>
internal static class Keyboard
{
    /// <summary>Null at the end of the input. Only a person is prompted.</summary>
    public static string? ReadLine(string prompt, bool isSecret = false)
    {
        if (!Console.IsInputRedirected)
        {
            Terminal.Error.Raw(prompt);
        }

        return isSecret ? ReadSecret() : Console.ReadLine();
    }

    private static string ReadSecret()
    {
        var text = new StringBuilder();
        for (ConsoleKeyInfo key; (key = Console.ReadKey(intercept: true)).Key != ConsoleKey.Enter;)
        {
            if (key.Key == ConsoleKey.Backspace)
            {
                text.Length = Math.Max(0, text.Length - 1);
            }
            else if (!char.IsControl(key.KeyChar))
            {
                text.Append(key.KeyChar);
            }
        }

        Terminal.Error.Line();
        return text.ToString();
    }
}
