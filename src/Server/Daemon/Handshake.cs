using System.Buffers.Binary;
using System.Collections;
using System.Globalization;
using System.Text;
using Wsd.Configuration.Settings;
using Wsd.FileSystem;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>
/// What <c>wsd</c>'s own commands and the daemon say before any JSON-RPC. Each side sends one list of words: a zero
/// byte, which no LSP frame starts with, a length, and the words with zero bytes between them. The client's are its build,
/// its purpose, and for a session its launch. The daemon's are its build, an error code or nothing, and a text.
/// Every version must keep this much, so that any can stop any other.
/// </summary>
internal static class Handshake
{
    public const byte Mark = 0;

    public const string ForEditor = "editor";
    public const string ForCommand = "command";
    public const string ForStatus = "status";
    public const string ForStop = "stop";

    private const int MaxBytes = 8 * Limits.MiB;

    public static void Write(Stream stream, string[] words)
    {
        var text = string.Join('\0', words);
        var bytes = new byte[1 + sizeof(int) + Encoding.UTF8.GetByteCount(text)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(1), Encoding.UTF8.GetBytes(text, bytes.AsSpan(1 + sizeof(int))));
        stream.Write(bytes);
    }

    /// <summary>Reads what follows the mark.</summary>
    /// <exception cref="IOException">It is cut short, or is something else.</exception>
    public static string[] Read(Stream stream)
    {
        var bytes = new byte[sizeof(int)];
        stream.ReadExactly(bytes);
        bytes = BinaryPrimitives.ReadInt32LittleEndian(bytes) is >= 0 and <= MaxBytes and var length
            ? new byte[length]
            : throw new IOException("This is no handshake.");
        stream.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes).Split('\0');
    }

    /// <summary>The words for a launch in this process: its folders, its flags after their count, and its variables.</summary>
    public static string[] WordsOf(Launch launch)
    {
        var words = launch.ToFlags();
        words.InsertRange(0, [launch.Environment.Home, launch.Environment.CurrentFolder, words.Count.ToString(CultureInfo.InvariantCulture)]);
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            words.Add((string)variable.Key + "=" + (string?)variable.Value);
        }

        return [.. words];
    }

    public static Launch? LaunchOf(string[] words) =>
        words is [var home, var folder, var number, .. var rest] && Path.IsPathFullyQualified(folder)
        && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count <= rest.Length
            ? Launch.Parse(rest.AsSpan(0, count), new ClientEnvironment(home, folder, rest[count..]))
            : null;

    /// <summary>What follows an editor's last frame, for <c>connect</c> to exit with. No frame holds a zero byte.</summary>
    public static byte[] Farewell(int exitCode) => exitCode < 0 ? [] : [Mark, (byte)exitCode];
}
